//! Runs `ORDER-FORM`.

fn main() -> std::process::ExitCode {
    cobol_rt::run(cobol_rt::source_map!(), order_form::order_form::run)
}
