//! Runs `SALES-REPORT`.

fn main() -> std::process::ExitCode {
    cobol_rt::run(cobol_rt::source_map!(), sales_report::sales_report::run)
}
