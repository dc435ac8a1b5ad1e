//! Generates a parser for each division.
//!
//! Each grammar is `common.lalrpop` followed by the division's own file. Its token declarations are derived from
//! the terminals that it uses, so a new keyword needs only to be written in a rule.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammar");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let common = fs::read_to_string("grammar/common.lalrpop")?;
    for division in ["environment", "data", "procedure"] {
        let mut grammar = common.clone() + &fs::read_to_string(format!("grammar/{division}.lalrpop"))?;
        if division == "procedure" {
            grammar.push_str(&fs::read_to_string("grammar/system.lalrpop")?);
            grammar.push_str(&fs::read_to_string("grammar/older.lalrpop")?);
            grammar.push_str(&fs::read_to_string("grammar/screen.lalrpop")?);
        }
        let rules = grammar.lines().filter(|line| !line.trim_start().starts_with("//"));
        let terminals: BTreeSet<String> =
            rules.flat_map(|line| line.split('"').skip(1).step_by(2)).map(Into::into).collect();
        grammar.push_str("extern { type Location = Span; type Error = Diagnostic; enum Token<'a> {\n");
        for kind in ["Name", "Number", "Text", "Picture", "Function", "Device"] {
            let payload = if matches!(kind, "Text" | "Picture") { "[u8]" } else { "str" };
            writeln!(grammar, "{} => Token::{kind}(<&'a {payload}>),", kind.to_uppercase())?;
        }
        for terminal in &terminals {
            writeln!(grammar, "{terminal:?} => Token::Fixed({terminal:?}),")?;
        }
        grammar.push_str("} }\n");

        let path = out.join(format!("{division}.lalrpop"));
        if fs::read_to_string(&path).ok().as_ref() != Some(&grammar) {
            fs::write(&path, grammar)?;
        }
        fs::write(out.join(format!("{division}_terminals.rs")), format!("&{:?}", Vec::from_iter(terminals)))?;
    }
    lalrpop::Configuration::new().set_in_dir(&out).set_out_dir(&out).process()
}
