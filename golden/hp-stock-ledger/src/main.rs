//! Runs `STOCK-LEDGER`.

fn main() -> std::process::ExitCode {
    cobol_rt::run(cobol_rt::source_map!(), stock_ledger::stock_ledger::run)
}
