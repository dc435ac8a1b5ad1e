//! `cobol2rust data dump` and `cobol2rust data load`

use super::arguments::Input;
use super::terminal::Terminal;
use crate::records::book::{self, Book};
use crate::records::files::{self, Organization, Reader, Shape, Writer};
use crate::records::layout::{self, Choice, Layout};
use crate::records::rows::Converter;
use crate::records::text::{RowReader, RowWriter, Syntax};
use crate::records::values::Charset;
use crate::records::{printable, recognise};
use crate::workspace::{Error, Result, cannot, output};
use cobol_rt::__private::RawIndexed;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// How many faults are shown. The rest are counted.
const MOST_SHOWN: u64 = 20;

#[derive(clap::Subcommand)]
pub enum Data {
    /// Write the records of a file as text
    #[command(after_help = "Examples:
  cobol2rust data dump accounts.dat --copybook ACCOUNT.cpy --to csv -o accounts.csv
  cobol2rust data dump ACCTDATA.PS --copybook ACCOUNT.cpy --dialect ibm --charset ebcdic --to jsonl")]
    Dump(Dump),
    /// Make a record file from CSV or JSON Lines
    #[command(after_help = "Examples:
  cobol2rust data load accounts.csv --copybook ACCOUNT.cpy -o accounts.dat
  cobol2rust data load accounts.csv --copybook ACCOUNT.cpy --key ACCOUNT-NUMBER -o accounts.idx")]
    Load(Load),
}

#[derive(clap::Args)]
pub struct Dump {
    /// The record file
    file: PathBuf,
    /// The kind of text to write
    #[arg(long, value_enum, default_value = "jsonl", value_name = "SYNTAX")]
    to: Syntax,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    description: Description,
}

#[derive(clap::Args)]
pub struct Load {
    /// The CSV or JSON Lines, or - for standard input
    file: PathBuf,
    /// The record file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The record key of an indexed file
    #[arg(long, value_name = "FIELD")]
    key: Option<String>,
    /// An alternate key, with `:duplicates` if it allows them; may be repeated
    #[arg(long, value_name = "FIELD[:duplicates]", requires = "key")]
    alternate_key: Vec<String>,
    #[command(flatten)]
    description: Description,
}

#[derive(clap::Args)]
#[command(mut_arg("sources", |arg| arg
    .long("copybook")
    .num_args(1)
    .action(clap::ArgAction::Set)
    .value_name("BOOK")
    .help("The copybook that describes the records, or a program that uses the file")))]
#[command(mut_arg("loose_bounds", |arg| arg.hide(true)))]
struct Description {
    /// Which of the book's records or files is meant
    #[arg(long, value_name = "NAME")]
    record: Option<String>,
    /// Use this one of a REDEFINES or of several records, always or when FIELD has a VALUE; may be repeated
    #[arg(long, value_name = "NAME[:FIELD=VALUE,...]")]
    choose: Vec<Choice>,
    /// How the file holds its records [default: as the program says, or as the file shows]
    #[arg(long, value_enum, value_name = "KIND")]
    organization: Option<Organization>,
    /// The size of the longest record, if the book describes only its start
    #[arg(long, value_name = "BYTES", value_parser = clap::value_parser!(u32).range(1..=1 << 28))]
    record_length: Option<u32>,
    /// The encoding of the text in ASCII records, such as windows-1252 or shift_jis [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = code_page)]
    code_page: Option<Charset>,
    /// A REPLACING phrase for the copybook, such as "==:TAG:== BY ==WS=="; may be repeated
    #[arg(long, value_name = "PHRASE")]
    replacing: Vec<String>,
    #[command(flatten)]
    input: Input,
}

fn code_page(label: &str) -> std::result::Result<Charset, &'static str> {
    match encoding_rs::Encoding::for_label(label.as_bytes()).filter(|page| page.is_ascii_compatible()) {
        Some(page) if page == encoding_rs::UTF_8 => Ok(Charset::Ascii),
        page => page.map(Charset::Extended).ok_or("expected an extension of ASCII; for EBCDIC, pass --charset"),
    }
}

pub fn data(command: &Data, terminal: &Terminal) -> Result {
    match command {
        Data::Dump(arguments) => dump(arguments, terminal),
        Data::Load(arguments) => load(arguments, terminal),
    }
}

impl Description {
    /// `evident` is the organization that the rest of the call shows. `output` may be no file that is read here.
    fn read(
        &self,
        evident: Option<Organization>,
        output: Option<&Path>,
        terminal: &Terminal,
    ) -> Result<(Book, Converter)> {
        // No other dialect has EBCDIC, so a file in it needs only the one option.
        let is_ebcdic = self.input.charset == Some(super::project::Charset::Ebcdic);
        let implied = crate::dialect::ALL.into_iter().find(|dialect| is_ebcdic && dialect.mainframe.obeys_cards);
        let project = super::project(&Input { dialect: self.input.dialect.or(implied), ..self.input.clone() })?;
        let (reports, programs) = book::check(&self.input.sources[0], &self.replacing, &project.options, project.disk)?;
        reports.iter().for_each(|report| terminal.report(report));
        super::refuse_errors(&reports)?;
        if let Some(output) = output {
            let books = reports.iter().flat_map(|report| &report.files).map(|file| &file.path);
            super::spare(output, &self.input, books.chain(&self.input.sources))?;
        }
        let book = Book::new(programs, self.record.as_deref())?;
        let organization = match self.organization {
            Some(Organization::Variable) if project.options.dialect.mainframe.has_data_sets => Some(Organization::Rdw),
            asked => asked.or(evident).or(book.shape.as_ref().map(|shape| shape.organization)),
        };
        let charset = match (Charset::of(&book.data), self.code_page) {
            (Charset::Ebcdic, Some(_)) => {
                return Err(Error::new("--code-page is for ASCII records, and these are EBCDIC"));
            }
            (charset, page) => page.unwrap_or(charset),
        };
        let layout = Layout::new(&book.data, &book.records, &self.choose, charset)?;
        let described = layout.end(&vec![true; layout.columns.len()]);
        let area = book.data[book.data[book.records[0]].area].size;
        let size = self.record_length.map_or(area.max(described), |length| length as usize);
        if size < described || size == 0 {
            return Err(Error::new(format!("the record has {described} bytes, which cannot be kept in {size}")));
        }
        let shape = Shape {
            organization: organization.unwrap_or(Organization::Fixed),
            size,
            is_ebcdic: book.data.is_ebcdic,
            ..book.shape.clone().unwrap_or(Shape::plain(Organization::Fixed, size))
        };
        Ok((book, Converter { layout, shape, is_recognised: organization.is_none() }))
    }
}

/// Shows the first faults, and counts them all.
struct Faults<'a> {
    terminal: &'a Terminal,
    count: u64,
}

impl Faults<'_> {
    fn add(&mut self, record: u64, fault: &str) {
        self.count += 1;
        if self.count <= MOST_SHOWN {
            self.terminal.error(&Error::new(format!("record {record}: {}", printable(fault))));
        }
    }

    fn verdict(&self, file: &Path, help: &str) -> Result {
        let faults = if self.count == 1 { "1 fault".to_owned() } else { format!("{} faults", self.count) };
        if self.count == 0 {
            Ok(())
        } else {
            Err(Error::new(format!("{} has {faults}", file.display())).with_help(help))
        }
    }
}

fn dump(Dump { file, to, output, description }: &Dump, terminal: &Terminal) -> Result {
    let (_, mut converter) =
        description.read(RawIndexed::is_at(file).then_some(Organization::Indexed), output.as_deref(), terminal)?;
    if converter.is_recognised {
        converter.shape.organization = recognise::organization(file, &mut converter);
    }
    let mut reader = Reader::open(file, &converter.shape).map_err(cannot("read", file))?;
    let mut faults = Faults { terminal, count: 0 };
    let mut convert = |text: &mut dyn Write, name: &Path| {
        let is_numbered = converter.shape.organization == Organization::Relative;
        let mut rows =
            RowWriter::new(*to, BufWriter::new(text), &converter.layout, is_numbered).map_err(cannot("write", name))?;
        let mut written = Ok(());
        while written.is_ok()
            && let Some(record) = reader.read().map_err(cannot("read", file))?
        {
            let (row, found) = converter.dump(&record);
            found.iter().for_each(|fault| faults.add(record.number, fault));
            written = rows.write(&converter.layout, &row);
        }
        match written.and_then(|()| rows.finish()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot("write", name)(error)),
            _ => Ok(()),
        }
    };
    match output {
        None => convert(&mut io::stdout(), Path::new("standard output"))?,
        Some(path) => {
            output::spare(path, [file])?;
            output::make_file(path, |staged| convert(&mut File::create(staged).map_err(cannot("write", path))?, path))?;
        }
    }
    let help = "an invalid field has no value in the text, and its bytes are in `_exact`; \
                if most are invalid, check --charset, --dialect, --organization and --choose";
    faults.verdict(file, help)
}

fn load(arguments: &Load, terminal: &Terminal) -> Result {
    let Load { file, output, description, .. } = arguments;
    let (book, mut converter) =
        description.read(arguments.key.as_ref().map(|_| Organization::Indexed), Some(output), terminal)?;
    if let Some(prime) = &arguments.key {
        let key = |name: &String| {
            let field = name.strip_suffix(":duplicates").filter(|_| name != prime);
            Ok(files::key(&book.data[layout::find(&book.data, &book.records, field.unwrap_or(name))?], field.is_some()))
        };
        converter.shape.keys = [prime].into_iter().chain(&arguments.alternate_key).map(key).collect::<Result<_>>()?;
    }
    output::spare(output, [file])?;
    let rows = match file.to_str() {
        Some("-") => RowReader::new(io::stdin(), &converter.layout),
        _ => File::open(file).and_then(|text| RowReader::new(text, &converter.layout)),
    };
    let mut rows = rows.map_err(cannot("read", file))?;
    let mut next = rows.read().map_err(cannot("read", file))?;
    if let Some(Ok(first)) = next.as_ref().filter(|_| converter.is_recognised) {
        let numbered = first.number.map(|_| Organization::Relative);
        converter.shape.organization = first.organization().or(numbered).unwrap_or(Organization::Fixed);
    }
    match (converter.shape.organization, converter.shape.keys.is_empty()) {
        (Organization::Indexed, true) => {
            let help = "pass --key, or give the program as --copybook";
            return Err(Error::new("an indexed file needs a key").with_help(help));
        }
        (other, _) if other != Organization::Indexed && arguments.key.is_some() => {
            return Err(Error::new(format!("a {} file has no key", other.name())));
        }
        _ => {}
    }
    output::make_file(output, |staged| {
        let mut writer = Writer::create(staged, &converter.shape).map_err(cannot("write", output))?;
        let (mut faults, mut count, mut slot) = (Faults { terminal, count: 0 }, 0, 0_u64);
        while let Some(row) = next {
            count += 1;
            let record = row.map_err(|fault| vec![fault]).and_then(|row| converter.load(&row, slot.saturating_add(1)));
            let written = record.and_then(|record| {
                slot = record.number;
                writer.write(&record).map_err(|error| vec![format!("cannot be written: {error}")])
            });
            written.err().iter().flatten().for_each(|fault| faults.add(count, fault));
            next = rows.read().map_err(cannot("read", file))?;
        }
        writer.close().map_err(cannot("write", output))?;
        faults.verdict(file, "nothing was written")
    })
}
