//! Runs `PARTS`.

fn main() -> std::process::ExitCode {
    cobol_rt::run(cobol_rt::source_map!(), parts::parts::run)
}
