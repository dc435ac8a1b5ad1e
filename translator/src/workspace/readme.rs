//! The README of a translated crate.

use super::layout::Binary;
use crate::pipeline::ProgramSummary;

pub fn write(package: &str, binaries: &[Binary<'_>], programs: &[ProgramSummary]) -> String {
    let mut lines = vec![format!("# {package}\n\nTranslated from COBOL by cobol2rust.\n\n## Running\n\n```sh")];
    lines.extend(binaries.iter().map(|binary| match binaries.len() {
        1 => "cargo run --release".to_owned(),
        _ => format!("cargo run --release --bin {}", binary.name),
    }));
    lines.push("```\n\nArguments go after `--`. The exit status is `RETURN-CODE`, or 1 after a fatal error.".into());

    lines.push("\n## Programs\n\n| Program | Module | Binary |\n|---|---|---|".into());
    for program in programs {
        let binary = binaries.iter().find(|binary| std::ptr::eq(binary.program, program));
        let binary = binary.map_or(String::new(), |binary| format!("`{}`", binary.name));
        lines.push(format!("| {} | `{}` | {binary} |", cell(&program.name), program.module));
    }

    if programs.iter().any(|program| !program.files.is_empty()) {
        lines.push("\n## Files\n\nA relative path starts from the current folder.\n".into());
        lines.push("| Program | File | Assigned to | Organization | Opened as |\n|---|---|---|---|---|".into());
        for program in programs {
            lines.extend(program.files.iter().map(|file| {
                let cells = [&program.name, &file.name, &file.assigned, file.organization, &file.modes.join(", ")];
                format!("| {} |", cells.map(cell).join(" | "))
            }));
        }
    }
    lines.push(LAYOUT.into());
    lines.join("\n")
}

fn cell(text: &str) -> String {
    text.replace('\\', "\\\\").replace('|', "\\|")
}

const LAYOUT: &str = "
## Layout

- `src/` holds the programs and their copybooks. It is yours to edit.
- `vendor/` holds the runtime. `cargo doc --open -p cobol-rt` describes it.
- `cobol-lines.txt` lets a run-time error name its COBOL line. An edited Rust file names its own lines instead.
- `.cobol2rust-manifest` lets a later translation see which files you have edited, so that it does not replace them.
";
