//! The module of one program.

use super::borrows::Borrows;
use super::layout::{self, Layout};
use super::names::{self, Namespace};
use super::printer::{Printer, ident};
use super::records::{Imports, Owner};
use super::statements::Scope;
use super::{Library, comments, procedure_names};
use crate::analysis::{Unit, sharing};
use crate::model::{self, AreaId, Data, Expr, FunctionId, Home, ItemId, Kind, ParagraphId, Pattern, ProgramId};
use crate::pipeline::RustFile;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// A program with more statements than this gets a file for each section.
const MOST_STATEMENTS: usize = 1500;

pub struct Module<'a> {
    pub library: &'a Library<'a>,
    pub id: ProgramId,
    pub unit: &'a Unit,
    pub data: &'a Data,
    pub layout: &'a Layout,
    pub printer: Printer,
    pub imports: Imports<'a>,
    /// The field or the parameter that each area with a root of its own is.
    pub roots: BTreeMap<AreaId, String>,
    /// The field that says where each altered paragraph leads.
    pub altered: BTreeMap<ParagraphId, String>,
    /// The name of each flag and each counter.
    pub plain: BTreeMap<ItemId, String>,
    /// The counters that a loop has been written for.
    pub introduced: BTreeSet<ItemId>,
    pub alias_names: BTreeMap<ItemId, String>,
    pub constants: Vec<String>,
    pub paragraphs: Vec<String>,
    pub functions: Vec<String>,
    /// The variants of the module's `Paragraph`.
    pub variants: BTreeMap<ParagraphId, String>,
    /// The names that a local may not have.
    pub locals: Namespace,
    pub uses_directory: bool,
    /// The function that is being written, and the state of that.
    pub function: FunctionId,
    pub scopes: Vec<Scope>,
    pub has_dispatcher: bool,
    pub borrows: Borrows,
    /// The records that have an alias now.
    pub aliases: BTreeSet<ItemId>,
}

pub fn emit(library: &Library<'_>, id: ProgramId) -> Vec<RustFile> {
    let mut module = Module::new(library, id);
    let name = &library.modules[id];
    let (constants, records) =
        (module.constant_items(), library.types.emit(&Owner::Program(id), &mut module.imports, &mut module.printer));
    let (storage, variants) = (module.storage(), module.paragraph_enum());
    let mut parts = module.parts();
    let own = parts.remove(&None).unwrap_or_default();
    let (entry, directory) = (module.entry_points(), module.own_directory());
    let remarks = comments::remark(&module.unit.program.closing_comments);
    let closing = (!remarks.is_empty()).then(|| module.printer.apart([vec![String::new()], remarks].concat()));

    let program = &module.unit.program;
    let note = format!("Translated from `{}` in `{}`.", program.name, module.file_name(program.span.file));
    let mut header = comments::doc("//!", &program.comments, &note).join("\n") + "\n\n";
    let (mut files, mut taken) = (Vec::new(), Namespace::of(names::MODULES));
    library.modules.iter().for_each(|module| taken.take(module.clone()));
    let mut declared = BTreeSet::new();
    for (section, methods) in parts.into_iter().filter_map(|(section, methods)| Some((section?, methods))) {
        let part = taken.claim([module.paragraphs[section].clone()], "section");
        let title = format!(
            "//! The section `{}`.\n\nuse super::*;\n",
            program.paragraphs[section].name.as_deref().unwrap_or_default()
        );
        files.push(RustFile { path: format!("{name}/{part}.rs"), text: module.printer.print(title, methods) });
        declared.insert(format!("mod {part};\n"));
    }
    header.extend(declared.iter().map(String::as_str).chain(declared.first().map(|_| "\n")));
    header.push_str(&module.imports.lines());
    let items = quote!(#constants #records #variants #storage #entry #directory #own #closing);
    files.insert(0, RustFile { path: format!("{name}.rs"), text: module.printer.print(header, items) });
    files
}

impl<'a> Module<'a> {
    fn new(library: &'a Library<'a>, id: ProgramId) -> Self {
        let (unit, naming) = (&library.system.units[id], library.naming);
        let data = &unit.program.data;
        let paragraphs = procedure_names::paragraphs(unit, naming);
        let (mut fields, mut locals) = (Namespace::of("ws local"), Namespace::of(names::LOCALS));
        let (mut roots, used) = (BTreeMap::new(), sharing::used_areas(unit));
        for area in data.area_ids().filter(|area| library.layouts[id].roots.contains_key(area)) {
            let is_parameter = unit.program.parameters.iter().any(|parameter| parameter.area == area);
            let is_needed = data[area].depth == data.depth && (data[area].home != Home::Linkage || is_parameter);
            let is_exported = data[area].is_exported && data[area].depth == data.depth;
            let name = match data[area].home {
                _ if !is_needed && !used.contains(&area) && !is_exported => {
                    continue;
                }
                Home::File(file) => fields.claim([names::value(&data[file].name, naming)], "file"),
                _ => {
                    let scope = if data[area].is_shared { &mut fields } else { &mut locals };
                    scope.claim(layout::unprefixed(data[data[area].records[0]].spelled(), naming), "item")
                }
            };
            roots.insert(area, name);
        }
        let mut plain = BTreeMap::new();
        for (values, scope) in [(&unit.values.flags, &mut fields), (&unit.values.counters, &mut locals)] {
            plain.extend(
                values
                    .iter()
                    .map(|(&item, value)| (item, scope.claim(layout::unprefixed(&value.name, naming), "value"))),
            );
        }
        let mut constants = Namespace::of(names::CONSTANTS);
        let constant = |constant: &model::Constant| {
            constants.claim(
                layout::unprefixed(&constant.name, naming).iter().map(|name| name.to_ascii_uppercase()),
                "CONSTANT",
            )
        };
        let mut module = Self {
            library,
            id,
            unit,
            data,
            layout: &library.layouts[id],
            printer: Printer::default(),
            imports: Imports::new(library, Owner::Program(id)),
            roots,
            plain,
            alias_names: BTreeMap::new(),
            introduced: BTreeSet::new(),
            aliases: BTreeSet::new(),
            altered: BTreeMap::new(),
            constants: data.constants.iter().map(constant).collect(),
            functions: procedure_names::functions(unit, &paragraphs),
            paragraphs,
            variants: BTreeMap::new(),
            locals,
            uses_directory: false,
            function: 0,
            scopes: Vec::new(),
            has_dispatcher: false,
            borrows: Borrows::default(),
        };
        module.name_variants(&mut fields);
        module
    }

    fn name_variants(&mut self, fields: &mut Namespace) {
        let flow = &self.unit.flow;
        let mut named: BTreeSet<_> = flow.landings.iter().map(|(first, _)| *first).collect();
        named.extend(flow.landings.first().map(|_| flow.functions[flow.entry].first));
        let mut altered = BTreeSet::new();
        for function in &flow.functions {
            model::walk(&function.body, &mut |stmt| match &stmt.kind {
                Kind::Yield(target) | Kind::Dispatch(target) => _ = named.insert(*target),
                Kind::CopyTarget { to, from } => altered.extend([*to, *from]),
                Kind::Alter { paragraph, target } => _ = (altered.insert(*paragraph), named.insert(*target)),
                Kind::Match(subject, arms) => {
                    altered.extend(if let model::Subject::Altered(paragraph) = subject {
                        Some(*paragraph)
                    } else {
                        None
                    });
                    let patterns = arms.iter().flat_map(|arm| &arm.patterns);
                    named.extend(patterns.filter_map(|pattern| {
                        if let Pattern::Paragraph(target) = pattern { Some(*target) } else { None }
                    }));
                }
                _ => {}
            });
        }
        named.extend(altered.iter().filter_map(|&paragraph| self.unit.program.paragraphs[paragraph].unaltered));
        self.altered =
            altered.into_iter().map(|id| (id, fields.claim([format!("{}_target", self.paragraphs[id])], ""))).collect();
        let mut taken = Namespace::default();
        self.variants =
            named.into_iter().map(|id| (id, taken.claim([names::camel(&self.paragraphs[id])], "Start"))).collect();
    }

    pub fn variant(&self, paragraph: ParagraphId) -> TokenStream {
        let name = ident(&self.variants[&paragraph]);
        quote!(Paragraph::#name)
    }

    pub fn file_name(&self, file: u32) -> String {
        let path =
            self.library.sources[self.unit.program.source].get(file as usize).and_then(|file| file.path.file_name());
        comments::plain(&path.unwrap_or_default().to_string_lossy())
    }

    /// Starts an item with a blank line and a doc comment.
    pub fn heading(&mut self, lines: &[String], note: &str) -> TokenStream {
        self.printer.above([vec![String::new()], comments::doc("///", lines, note)].concat())
    }

    fn paragraph_enum(&mut self) -> Option<TokenStream> {
        self.variants.first_key_value()?;
        let above = self.heading(&[], "The paragraphs that control is sent to at run time.");
        let variants = self.variants.values().map(|name| ident(name));
        Some(quote!(#above #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Paragraph { #(#variants,)* }))
    }

    fn constant_items(&mut self) -> TokenStream {
        let (data, mut used, mut items) = (self.data, BTreeSet::new(), TokenStream::new());
        for function in &self.unit.flow.functions {
            model::walk_exprs(&function.body, &mut |expr| {
                used.extend(if let Expr::Constant(id) = expr { Some(id.0) } else { None })
            });
        }
        // A constant is made only of earlier ones.
        for (id, constant) in data.constants.iter().enumerate().rev() {
            if used.contains(&id) {
                constant
                    .value
                    .walk(&mut |expr| used.extend(if let Expr::Constant(id) = expr { Some(id.0) } else { None }));
            }
        }
        for (id, constant) in
            data.constants.iter().enumerate().filter(|(id, constant)| constant.depth == data.depth || used.contains(id))
        {
            let (name, value) = (ident(&self.constants[id]), self.value(&constant.value));
            let declaration = match (constant.type_name.map(ident), &constant.value) {
                (Some(ty), _) => quote!(static #name: #ty),
                (_, Expr::Integer(_)) => quote!(const #name: i64),
                (_, Expr::Decimal(_)) => quote!(const #name: Literal),
                (_, Expr::Text(text)) if super::literals::text(text).starts_with('b') => quote!(const #name: &[u8]),
                (_, Expr::Bytes(_)) => quote!(const #name: &[u8]),
                (_, Expr::Text(_)) => quote!(const #name: &str),
                (_, Expr::Path("Address::NULL")) => quote!(const #name: Address),
                _ => quote!(const #name: cobol_rt::Figurative),
            };
            let doc = comments::doc("///", &constant.comments, "");
            let gap = Vec::from_iter((items.is_empty() || !doc.is_empty()).then(String::new));
            let (above, cobol_name) = (
                self.printer.above([gap, doc].concat()),
                self.printer.trailing(if self.constants[id] == constant.name { "" } else { &constant.name }),
            );
            let cobol_name = constant.type_name.is_none().then_some(cobol_name);
            items.extend(quote!(#above #cobol_name pub #declaration = #value;));
        }
        items
    }

    /// The `impl` of each section that has a file of its own, and that of the module itself.
    fn parts(&mut self) -> BTreeMap<Option<ParagraphId>, TokenStream> {
        let (unit, mut statements) = (self.unit, 0);
        unit.flow.functions.iter().for_each(|function| model::walk(&function.body, &mut |_| statements += 1));
        let sections: BTreeSet<_> =
            unit.flow.functions.iter().filter_map(|function| unit.program.paragraphs[function.first].section).collect();
        let is_split = statements > MOST_STATEMENTS && sections.len() > 1;
        let mut parts = BTreeMap::<_, TokenStream>::new();
        for (paragraph, method) in self.methods(is_split) {
            parts
                .entry(
                    unit.program.paragraphs[paragraph].section.filter(|section| is_split && sections.contains(section)),
                )
                .or_default()
                .extend(method);
        }
        let name = ident(&self.layout.name);
        for methods in parts.values_mut() {
            let above = self.heading(&[], "");
            *methods = quote!(#above impl #name { #methods });
        }
        parts
    }
}
