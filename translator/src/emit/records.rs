//! The `#[record]` structs of a whole system, and which module each is in.

use super::names::{self, Namespace};
use super::printer::{Printer, ident, path};
use super::{Library, comments, literals};
use crate::model::{Comments, ConditionName, Expr, Field, ProgramId};
use cobol_picture::{Category, Notation, Sign, Usage};
use proc_macro2::TokenStream;
use quote::quote;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

pub type TypeId = usize;

const MAINFRAME: &str = "mainframe";
const LENIENT: &str = "lenient";

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Owner {
    Program(ProgramId),
    Copybook(String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    Record(TypeId),
    /// The name that stands for it in a struct, and the arguments of its `#[pic]`.
    Field(&'static str, String),
    /// A record that the runtime declares.
    Runtime(&'static str),
}

/// What is said about a struct or a field. Two that differ only in this are one.
#[derive(Clone, Default)]
pub struct Notes {
    pub comments: Comments,
    pub cobol_names: Vec<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Member {
    pub name: String,
    pub attributes: Vec<String>,
    pub ty: Type,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    pub attributes: Vec<String>,
    pub members: Vec<Member>,
}

pub struct Record {
    pub name: String,
    pub shape: Shape,
    pub notes: Notes,
    pub member_notes: Vec<Notes>,
    /// Where it goes among the others of its module.
    pub position: usize,
}

#[derive(Default)]
pub struct Types {
    records: Vec<(Owner, Record)>,
    scopes: BTreeMap<Owner, (Namespace, Vec<TypeId>)>,
    /// The records of copybooks, by the line that each starts on.
    known: FxHashMap<(Owner, u32, Shape), TypeId>,
    /// The file name of each copybook, by its module's name.
    copybooks: BTreeMap<String, String>,
}

impl Notes {
    fn merge(&mut self, other: Self) {
        for (own, others) in [(&mut self.comments, other.comments), (&mut self.cobol_names, other.cobol_names)] {
            let new: Vec<_> = others.into_iter().filter(|line| !own.contains(line)).collect();
            own.extend(new);
        }
    }
}

impl Types {
    pub fn copybook(&mut self, file: &std::path::Path) -> Owner {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let stem = names::snake(&names::words(&file.file_stem().unwrap_or_default().to_string_lossy()));
        let module = Namespace::of(names::MODULES).claim([stem], "records");
        self.copybooks.entry(module.clone()).or_insert_with(|| name.into_owned());
        Owner::Copybook(module)
    }

    pub fn copybooks(&self) -> impl Iterator<Item = (&String, &String)> {
        self.copybooks.iter()
    }

    pub fn scope(&mut self, owner: &Owner) -> &mut Namespace {
        &mut self.scopes.entry(owner.clone()).or_insert_with(|| (Namespace::of(names::TYPES), Vec::new())).0
    }

    /// Adds a record under the first free one of `candidates`, or under its own name if there are none.
    pub fn add(&mut self, owner: Owner, line: u32, candidates: Vec<String>, mut record: Record) -> TypeId {
        let id = self.records.len();
        if matches!(owner, Owner::Copybook(_)) {
            let known = *self.known.entry((owner.clone(), line, record.shape.clone())).or_insert(id);
            if let Some((_, known_record)) = self.records.get_mut(known) {
                known_record.notes.merge(record.notes);
                known_record.member_notes.iter_mut().zip(record.member_notes).for_each(|(own, other)| own.merge(other));
                return known;
            }
            record.position = line as usize;
        }
        let scope = self.scope(&owner);
        if !candidates.is_empty() {
            record.name = scope.claim(candidates, "Record");
        }
        self.scopes.entry(owner.clone()).or_default().1.push(id);
        self.records.push((owner, record));
        id
    }

    pub fn emit(&self, owner: &Owner, imports: &mut Imports<'_>, printer: &mut Printer) -> TokenStream {
        let mut ids = self.scopes.get(owner).map(|(_, ids)| ids.clone()).unwrap_or_default();
        // A group comes before those that it holds, although they were added first.
        ids.sort_by_key(|&id| (self.records[id].1.position, std::cmp::Reverse(id)));
        ids.into_iter().map(|id| emit_record(&self.records[id].1, imports, printer)).collect()
    }
}

fn emit_record(record: &Record, imports: &mut Imports<'_>, printer: &mut Printer) -> TokenStream {
    // A clause that all of a dialect's numbers take is said once, by the record.
    let numbers: Vec<_> = record
        .shape
        .members
        .iter()
        .filter_map(|member| if let Type::Field("Number", arguments) = &member.ty { Some(arguments) } else { None })
        .collect();
    let count = |word: &str| numbers.iter().filter(|arguments| arguments.contains(&format!(", {word}"))).count();
    let word = match (count(MAINFRAME), count(LENIENT)) {
        (all @ 1.., _) if all == numbers.len() => Some(MAINFRAME),
        (_, 1..) => Some(LENIENT),
        _ => None,
    };
    let mut attributes = record.shape.attributes.clone();
    if let Some((first, word)) = attributes.first_mut().zip(word) {
        let opened = first.replacen("#[record(", &format!("#[record({word}, "), 1);
        *first = opened.replacen("#[record]", &format!("#[record({word})]"), 1);
    }
    let mut fields = TokenStream::new();
    for (member, notes) in record.shape.members.iter().zip(&record.member_notes) {
        let (mut lines, name) = (comments::doc("///", &notes.comments, ""), ident(&member.name));
        let ty = match &member.ty {
            Type::Record(id) => imports.record(*id),
            Type::Runtime(name) => path(name),
            Type::Field(ty, arguments) => {
                let said = word.filter(|_| *ty == "Number");
                let arguments = said.map_or(arguments.clone(), |word| arguments.replacen(&format!(", {word}"), "", 1));
                lines.push(format!("#[pic({arguments})]"));
                path(ty)
            }
        };
        lines.extend(member.attributes.iter().cloned());
        let (above, cobol_names) =
            (printer.above(lines), printer.trailing(&comments::plain(&notes.cobol_names.join(", "))));
        let visibility = (member.name != "_filler").then(|| quote!(pub));
        fields.extend(quote!(#above #cobol_names #visibility #name: #ty,));
    }
    let cobol_names: Vec<_> = record.notes.cobol_names.iter().map(|name| format!("`{name}`")).collect();
    let lines =
        [vec![String::new()], comments::doc("///", &record.notes.comments, &cobol_names.join(", ")), attributes];
    let (above, name) = (printer.above(lines.concat()), ident(&record.name));
    quote!(#above pub struct #name { #fields })
}

/// The type of an elementary item.
pub fn field_type(field: &Field, value: Option<&Expr>, notation: Notation) -> Type {
    let mut arguments = Vec::new();
    if let Some((written, _)) = &field.picture {
        let spelled: String = written
            .iter()
            .map(|&byte| char::from(if byte == notation.currency { byte } else { byte.to_ascii_uppercase() }))
            .collect();
        arguments.push(literals::string(&spelled));
    }
    let has = |symbols: &[u8]| {
        field.picture.as_ref().is_some_and(|(written, _)| written.iter().any(|byte| symbols.contains(byte)))
    };
    let currency = [notation.currency.to_ascii_uppercase(), notation.currency.to_ascii_lowercase()];
    let is_mainframe = field.format.is_some_and(|format| format.is_mainframe);
    let clauses = [
        (field.usage != Usage::Display, field.usage.keyword()),
        (
            field.picture.is_none()
                && field.usage != Usage::Pointer
                && field.format.is_some_and(|format| !format.is_signed()),
            "unsigned",
        ),
        (matches!(field.sign, Sign::Leading | Sign::LeadingOverpunched), "sign_leading"),
        (field.sign == Sign::LeadingSeparate, "sign_leading_separate"),
        (field.sign == Sign::TrailingSeparate, "sign_trailing_separate"),
        (field.sign.is_overpunched() && !is_mainframe, "overpunched"),
        (field.is_widened() && !is_mainframe, "halfword"),
        (is_mainframe, MAINFRAME),
        (field.format.is_some_and(|format| format.traps), "checked"),
        (field.format.is_some_and(|format| format.is_lenient), LENIENT),
        (field.is_justified, "justified"),
        (field.is_blank_when_zero, "blank_when_zero"),
        (notation.decimal_comma && has(b".,"), "decimal_comma"),
        (notation.currency != b'$' && has(&currency), &format!("currency = {:?}", char::from(notation.currency))),
    ];
    arguments.extend(clauses.into_iter().filter(|(applies, _)| *applies).map(|(_, clause)| clause.to_owned()));
    let name = match field.category() {
        Category::Numeric => "Number",
        Category::Alphabetic | Category::Alphanumeric => "Text",
        Category::NumericEdited | Category::AlphanumericEdited => "Edited",
    };
    arguments.extend(value.map(|value| format!("value = {}", literals::constant(value))));
    Type::Field(name, arguments.join(", "))
}

pub fn condition_attribute(method: &str, condition: &ConditionName) -> String {
    let range = |(low, high): &(Expr, Option<Expr>)| match high {
        Some(high) => format!("{}..={}", literals::constant(low), literals::constant(high)),
        None => literals::constant(low),
    };
    let values = match &condition.values[..] {
        [only] => range(only),
        several => format!("[{}]", several.iter().map(range).collect::<Vec<_>>().join(", ")),
    };
    let when_false = condition.when_false.as_ref().map(|value| format!(", when_false = {}", literals::constant(value)));
    format!("#[condition({method} = {values}{})]", when_false.unwrap_or_default())
}

/// The `use` lines of one module.
pub struct Imports<'a> {
    library: &'a Library<'a>,
    owner: Owner,
    records: BTreeMap<&'a str, TypeId>,
    paths: BTreeSet<String>,
}

impl<'a> Imports<'a> {
    pub fn new(library: &'a Library<'a>, owner: Owner) -> Self {
        Self { library, owner, records: BTreeMap::new(), paths: BTreeSet::new() }
    }

    pub fn add(&mut self, path: String) {
        self.paths.insert(path);
    }

    /// The name of a record here. It is a whole path if another has its name.
    pub fn record(&mut self, id: TypeId) -> TokenStream {
        let types = &self.library.types;
        let (owner, Record { name, .. }) = &types.records[id];
        let whole = match owner {
            _ if *owner == self.owner => return path(name),
            Owner::Program(program) => format!("{}::{name}", self.library.modules[*program]),
            Owner::Copybook(module) => format!("copybooks::{module}::{name}"),
        };
        let is_free = types.scopes.get(&self.owner).is_none_or(|(scope, _)| scope.is_free(name));
        if !is_free || *self.records.entry(name).or_insert(id) != id {
            return path(&format!("crate::{whole}"));
        }
        self.add(whole);
        path(name)
    }

    pub fn ty(&mut self, ty: &Type, printer: &mut Printer) -> TokenStream {
        match ty {
            Type::Record(id) => self.record(*id),
            Type::Runtime(name) => path(name),
            Type::Field(_, arguments) => printer.verbatim(format!("pic!({arguments})")),
        }
    }

    pub fn lines(&self) -> String {
        let mut modules = BTreeMap::<&str, Vec<&str>>::new();
        for path in &self.paths {
            let (module, name) = path.split_at(path.rfind(':').map_or(0, |colon| colon + 1));
            modules.entry(module).or_default().push(name);
        }
        let own = modules.into_iter().map(|(module, names)| match names[..] {
            [name] => format!("use crate::{module}{name};\n"),
            _ => format!("use crate::{module}{{{}}};\n", names.join(", ")),
        });
        own.chain(["use cobol_rt::prelude::*;\n".to_owned()]).collect()
    }
}
