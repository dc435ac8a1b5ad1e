//! The `cobol2rust` command.

fn main() -> std::process::ExitCode {
    cobol2rust::commands::main()
}
