//! The arguments of each command, and their help.

use super::project::{self, Charset, SourceEncoding, SourceFormat};
use crate::dialect::{self, Dialect};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use cobol_syntax::source::Variable;
use std::ffi::OsString;
use std::path::PathBuf;

/// Translates COBOL programs to readable Rust
#[derive(Parser)]
#[command(name = "cobol2rust", bin_name = "cobol2rust", version)]
#[command(after_help = "Examples:
  cobol2rust run payroll.cob
  cobol2rust translate programs/ -I copybooks -o payroll
  cobol2rust check --dialect ansi85 programs/

Exit status: 0 on success, 1 for a fault in the input, 2 for a wrong call.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How to show errors and warnings
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT", display_order = 100)]
    pub message_format: MessageFormat,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a Cargo crate that builds without cobol2rust
    #[command(after_help = "Examples:
  cobol2rust translate payroll.cob -o payroll
  cobol2rust translate programs/ -I copybooks -o payroll && cd payroll && cargo build --release")]
    Translate(Translate),
    /// Report errors and warnings, and write nothing
    #[command(after_help = "Examples:
  cobol2rust check payroll.cob
  cobol2rust check programs/ -I copybooks --message-format json")]
    Check(Input),
    /// Build an executable that runs the first program
    #[command(after_help = "Examples:
  cobol2rust build payroll.cob -o payroll
  cobol2rust build payroll.cob tax.cob -I copybooks --release -o payroll")]
    Build(Build),
    /// Build the first program and run it
    #[command(after_help = "Examples:
  cobol2rust run payroll.cob
  cobol2rust run payroll.cob tax.cob --release -- 2024-03 < hours.txt")]
    Run(Run),
    /// Survey a folder: what translates, what is missing, and the order to migrate in
    #[command(after_help = "Examples:
  cobol2rust assess legacy/
  cobol2rust assess legacy/ -o report.html")]
    Assess(super::assess::Assess),
    /// Write a web page with the COBOL and the Rust side by side
    #[command(after_help = "Example:
  cobol2rust review programs/ -I copybooks -o review.html")]
    Review(super::review::Review),
    /// Run the translation, and compare its results with GnuCOBOL's or with recorded ones
    #[command(after_help = "Examples:
  cobol2rust verify payroll.cob tax.cob --input march/ --against cobc
  cobol2rust verify payroll.cob --input march/ --against results/ --clock 2024-03-31 --save-tests payroll

Exit status: 0 if the results agree, 1 if not.")]
    Verify(super::verify::Verify),
    /// Convert between record files and CSV or JSON Lines
    #[command(
        subcommand,
        after_help = "Examples:
  cobol2rust data dump accounts.dat --copybook ACCOUNT.cpy --to csv > accounts.csv
  cobol2rust data load accounts.csv --copybook ACCOUNT.cpy -o accounts.dat"
    )]
    Data(super::data::Data),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Examples:
  cobol2rust completions bash > ~/.local/share/bash-completion/completions/cobol2rust
  cobol2rust completions fish > ~/.config/fish/completions/cobol2rust.fish")]
    Completions(Completions),
    /// Write the manual pages
    #[command(after_help = "Example:
  cobol2rust manual -o ~/.local/share/man/man1")]
    Manual(Manual),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    #[default]
    Human,
    Json,
}

#[derive(Args, Clone)]
pub struct Input {
    /// COBOL files, or folders of them
    #[arg(required = true, value_name = "SOURCE")]
    pub sources: Vec<PathBuf>,
    /// The compiler whose behaviour to follow [default: gnu]
    #[arg(long, value_parser = dialect_parser())]
    pub dialect: Option<&'static Dialect>,
    /// The reference format of the sources [default: auto]
    #[arg(long, value_enum)]
    pub format: Option<SourceFormat>,
    /// The character encoding of the sources [default: auto]
    #[arg(long, value_enum, ignore_case = true)]
    pub encoding: Option<SourceEncoding>,
    /// The character set of storage and record files; ebcdic needs the ibm dialect [default: ascii]
    #[arg(long, value_enum, ignore_case = true)]
    pub charset: Option<Charset>,
    /// A folder to search for copybooks; may be repeated
    #[arg(short = 'I', long, value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// A compilation variable, for >>IF and CONSTANT FROM; may be repeated
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    pub define: Vec<Variable>,
    /// The project file [default: cobol2rust.toml, here or with the first source]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Send every GO TO through the dispatcher
    #[arg(long, hide = true)]
    pub plain_dispatcher: bool,

    /// Let subscripts and reference modification read anywhere, and write anywhere in their level-01 record
    #[arg(long)]
    pub loose_bounds: bool,
    /// Lets a COMP item hold all that its bytes can, beyond its picture
    #[arg(long)]
    pub no_binary_truncate: bool,
}

fn dialect_parser() -> impl TypedValueParser<Value = &'static Dialect> {
    PossibleValuesParser::new(dialect::ALL.map(|dialect| dialect.name)).try_map(|name| project::dialect_named(&name))
}

#[derive(Args)]
pub struct Translate {
    /// The folder to write the crate to
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
    /// Replace files that have been edited, or that cobol2rust did not write
    #[arg(long)]
    pub force: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Compile {
    /// Optimise: slower to build, much faster to run
    #[arg(long)]
    pub release: bool,
    /// Fail if rustc warns about the translated code
    #[arg(long, hide = true)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Build {
    /// The executable to write
    #[arg(short, long, value_name = "EXE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub compile: Compile,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub compile: Compile,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGUMENT")]
    pub arguments: Vec<OsString>,
}

#[derive(Args)]
pub struct Completions {
    /// The shell to write it for
    pub shell: clap_complete::Shell,
}

#[derive(Args)]
pub struct Manual {
    /// The folder to write the pages to
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
}
