//! Runs `WATERBIL`.

fn main() -> std::process::ExitCode {
    cobol_rt::run(cobol_rt::source_map!(), waterbil::waterbil::run)
}
