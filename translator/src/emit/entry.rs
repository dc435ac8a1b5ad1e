//! The ways into a program: `run`, `call`, `call_with` and `cancel`, and the directory that finds them by name.

use super::module::Module;
use super::printer::{Printer, ident};
use super::records::Type;
use super::{Library, comments, literals};
use crate::model::{Alias, Expr, Home, Place, ProgramId, Stmt};
use crate::pipeline::RustFile;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;

fn name_literal(name: &str) -> TokenStream {
    literals::string(name).parse().unwrap_or_default()
}

/// The statements that run a program, with its arguments copied in before them and back after them.
fn between_copies(start: TokenStream) -> TokenStream {
    let ends_statement = |token: TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let outcome = if start.clone().into_iter().any(ends_statement) { quote!({ #start }) } else { start };
    quote!(program.copy_in(arguments); let outcome = #outcome; program.copy_back(arguments); outcome)
}

/// The arms that find programs by name. Of two with one name, a program comes before an entry, and else the first.
fn arms(library: &Library<'_>, programs: impl Iterator<Item = ProgramId>) -> TokenStream {
    let mut seen = BTreeSet::new();
    let units = programs.map(|id| (&library.system.units[id], ident(&library.modules[id])));
    let callable: Vec<_> = units.filter(|(unit, _)| unit.role.is_callable).collect();
    let program = |module: &Ident| quote!(Program::new(crate::#module::call_with, crate::#module::cancel));
    let mut arms = Vec::new();
    for (unit, module) in &callable {
        let name = &unit.program.external_name;
        arms.extend(seen.insert(name).then(|| (name_literal(name), program(module))));
    }
    for (unit, module) in &callable {
        // Only on a mainframe does the name of an entry cancel its program.
        let cancel = if unit.program.is_job_step { quote!(crate::#module::cancel) } else { quote!(|| {}) };
        for entry in unit.program.entries.iter().filter(|entry| seen.insert(&entry.name)) {
            let name = name_literal(&entry.name);
            arms.push((name.clone(), quote!(Program::new(crate::#module::call_with, #cancel).at_entry(#name))));
        }
    }
    for (unit, module) in &callable {
        let pattern = match &unit.program.alias {
            Some(Alias::Whole(name)) if seen.insert(name) => name_literal(name),
            Some(Alias::Prefix(prefix)) => {
                let prefix = name_literal(prefix);
                quote!(_ if name.starts_with(#prefix))
            }
            _ => continue,
        };
        arms.push((pattern, program(module)));
    }
    arms.into_iter().map(|(pattern, program)| quote!(#pattern => Some(#program),)).collect()
}

pub fn directory(library: &Library<'_>) -> RustFile {
    let (units, mut printer) = (&library.system.units, Printer::default());
    let mut arms = arms(library, (0..units.len()).filter(|&id| units[id].program.parent.is_none()));
    for (name, function) in &library.system.services {
        let function = super::printer::path(function);
        arms.extend(quote!(#name => Some(Program::new(#function, || {})),));
    }
    let is_folded = units.iter().any(|unit| unit.program.is_job_step);
    let rest = if is_folded { quote!(Program::find_folded(find, name)) } else { quote!(None) };
    for name in &library.system.missing {
        let note = format!(
            "// SUPPLY `{}` HERE, as `Some(Program::new(call, cancel))`. Until then a CALL raises its exception.",
            comments::plain(name)
        );
        let (above, name) = (printer.above(vec![note]), name_literal(name));
        arms.extend(quote!(#above #name => None,));
    }
    let find = if arms.is_empty() {
        quote!(
            pub fn find(_name: &str) -> Option<Program> {
                None
            }
        )
    } else {
        quote!(pub fn find(name: &str) -> Option<Program> { match name { #arms _ => #rest, } })
    };
    let header = "//! Finds the program that a CALL names at run time.\n\nuse cobol_rt::prelude::*;\n\n";
    RustFile { path: "programs.rs".into(), text: printer.print(header.to_owned(), find) }
}

impl Module<'_> {
    /// The `find` of this module, if it calls by name.
    pub fn own_directory(&mut self) -> Option<TokenStream> {
        let arms = self.uses_directory.then(|| arms(self.library, self.unit.role.visible.iter().copied()))?;
        if arms.is_empty() {
            self.imports.add("programs::find".to_owned());
            return None;
        }
        let above = self.heading(&[], "Finds a program by name, among the contained ones first.");
        Some(
            quote!(#above fn find(name: &str) -> Option<Program> { match name { #arms _ => crate::programs::find(name), } }),
        )
    }

    /// The statements that run the program on `program`, ending in its result.
    fn start(&mut self, program: &TokenStream) -> TokenStream {
        let flow = &self.unit.flow;
        let call = |module: &Self, function: usize| {
            let (name, arguments) = (ident(&module.functions[function]), module.arguments_of(function));
            let call = quote!(#program.#name(#arguments));
            if module.unit.signatures[function].is_fallible { call } else { quote!(#call; Ok(())) }
        };
        let prologue = self.statements(&self.unit.program.prologue);
        if flow.landings.is_empty() {
            let call = call(self, flow.entry);
            return quote!(#prologue #call);
        }
        let (first, mut landings) = (flow.functions[flow.entry].first, flow.landings.clone());
        if landings.iter().all(|&(paragraph, _)| paragraph != first) {
            landings.insert(0, (first, flow.entry));
        }
        let rest = (landings.len() < self.variants.len())
            .then(|| landings.pop())
            .flatten()
            .map(|(_, function)| (quote!(_), function));
        let arms = landings.into_iter().map(|(paragraph, function)| (self.variant(paragraph), function)).chain(rest);
        let arms: Vec<_> = arms
            .map(|(pattern, function)| (pattern, call(self, function)))
            .map(|(pattern, call)| quote!(#pattern => { #call }))
            .collect();
        let first = self.variant(first);
        match &arms[..] {
            [_] => {
                let call = call(self, flow.entry);
                quote!(#prologue follow_jumps(#first, |_| { #call }))
            }
            arms => quote!(#prologue follow_jumps(#first, |at| match at { #(#arms)* })),
        }
    }

    pub fn entry_points(&mut self) -> TokenStream {
        let (role, name) = (&self.unit.role, ident(&self.layout.name));
        let mut items = TokenStream::new();
        if role.is_main {
            let is_job_step = self.unit.program.is_job_step;
            let body = if is_job_step && !self.unit.program.parameters.is_empty() {
                quote!(Program::start(|| call_with(&Arguments::new().content(parm()))))
            } else if role.is_callable && role.is_typed {
                quote!(Program::start(call))
            } else if role.is_callable {
                quote!(Program::start(|| call_with(&Arguments::new())))
            } else if self.unit.flow.landings.is_empty() {
                self.start(&quote!(#name::default()))
            } else {
                let is_changed = self
                    .unit
                    .flow
                    .landings
                    .iter()
                    .map(|landing| landing.1)
                    .chain([self.unit.flow.entry])
                    .any(|function| self.unit.signatures[function].changes_self);
                let (mutable, start) = (is_changed.then(|| quote!(mut)), self.start(&quote!(program)));
                quote!(let #mutable program = #name::default(); #start)
            };
            let above = self.heading(&[], "Runs the program as the main one.");
            let abends = is_job_step.then(|| quote!(use_abends();));
            items.extend(quote!(#above pub fn run() -> Result { #abends #body }));
        }
        if role.is_callable {
            let (gap, spelled) = (self.heading(&[], ""), name_literal(&self.unit.program.external_name));
            let new = ident(if self.unit.program.parent.is_some() { "contained" } else { "new" });
            items.extend(quote!(#gap static STORAGE: Retained<#name> = Retained::#new(#spelled);));
            items.extend(self.call_functions());
            let units = self.library.system.units.iter().enumerate();
            let contained = units
                .filter(|(_, unit)| unit.program.parent == Some(self.id))
                .map(|(id, _)| ident(&self.library.modules[id]));
            let (contained, above) =
                (Vec::from_iter(contained), self.heading(&[], "Makes the next call start afresh."));
            items.extend(quote!(#above pub fn cancel() { STORAGE.cancel(); #(crate::#contained::cancel();)* }));
        }
        items
    }

    /// The methods that copy a call's arguments to the program's own storage, and back.
    fn copying_methods(&mut self) -> TokenStream {
        let mut each = |method: &'static str, operand: fn(Place) -> Expr| {
            let places = (1..).zip(self.unit.program.copied_parameters.iter().cloned());
            let copy =
                |(position, place)| Expr::Local("arguments").method(method, [Expr::Integer(position), operand(place)]);
            self.statements(&places.map(copy).map(Stmt::run).collect::<Vec<_>>())
        };
        let (copy_in, copy_back) = (each("copy_in", Expr::Lend), each("copy_back", Expr::Read));
        let (name, above, between) = (ident(&self.layout.name), self.heading(&[], ""), self.heading(&[], ""));
        quote!(#above impl #name {
            fn copy_in(&mut self, arguments: &Arguments) { #copy_in }
            #between fn copy_back(&self, arguments: &Arguments) { #copy_back }
        })
    }

    fn call_functions(&mut self) -> TokenStream {
        let (unit, data) = (self.unit, self.data);
        let (mut setup, mut parameters, mut notes) = (TokenStream::new(), Vec::new(), Vec::new());
        setup.extend(self.layout.local.map(|_| quote!(program.local = LocalStorage::default();)));
        for (&area, name) in self.roots.iter().filter(|&(&area, _)| data[area].home == Home::LocalStorage) {
            let (name, handle) = (ident(name), self.handle(area));
            setup.extend(quote!(program.#name = #handle;));
        }
        let mut entered = unit.flow.landings.iter().map(|landing| landing.1).chain([unit.flow.entry]);
        let used: BTreeSet<_> =
            entered.by_ref().flat_map(|function| unit.signatures[function].parameters.keys()).collect();
        let positions = (1..=unit.program.parameters.len()).map(Literal::usize_unsuffixed);
        for (parameter, position) in unit.program.parameters.iter().zip(positions.clone()) {
            let (name, root) = (&self.roots[&parameter.area], &self.layout.roots[&parameter.area]);
            if !unit.role.is_typed {
                // In a program with entries, each way in binds its own.
                let (name, is_bound) = (ident(name), !unit.program.entries.is_empty());
                setup.extend((!is_bound).then(|| quote!(program.#name.bind(arguments.address(#position));)));
                continue;
            }
            let (item, name) = (
                &data[data[parameter.area].records[0]],
                if used.contains(&parameter.area) { name.clone() } else { format!("_{name}") },
            );
            if matches!(root, Type::Field(..)) {
                notes.extend(
                    item.comments.iter().cloned().chain([format!("The argument `{name}` is `{}`.", item.spelled())]),
                );
            }
            let (name, ty) = (ident(&name), self.imports.ty(root, &mut self.printer));
            parameters.push(quote!(#name: &mut #ty));
        }
        let enter = ident(match (unit.role.is_reentrant, unit.program.is_recursive) {
            (false, _) => "enter",
            (true, true) => "reenter",
            (true, false) => "reenter_at_entries",
        });
        let start = self.start(&quote!(program));
        let copies = !unit.program.copied_parameters.is_empty();
        let start = if copies { between_copies(start) } else { start };
        let mut body = quote!(STORAGE.#enter(|program| { #setup #start }));
        if unit.program.is_initial {
            body = quote!(let outcome = #body; cancel(); outcome);
        }
        if unit.program.reads_call {
            body = quote!(let _call = arguments.receive(); #body);
        }
        let is_unused = unit.program.parameters.is_empty() && !copies && !unit.program.reads_call;
        let arguments = ident(if is_unused { "_arguments" } else { "arguments" });
        let list_heading = self.heading(&[], "Calls the program with any list of arguments.");
        if !unit.role.is_typed {
            let copying = copies.then(|| self.copying_methods());
            return quote!(#list_heading pub fn call_with(#arguments: &Arguments) -> Result { #body } #copying);
        }
        let (above, expect) =
            (self.heading(&notes, "Calls the program."), super::methods::many_arguments(parameters.len()));
        let list = unit.role.takes_list.then(|| quote!(#list_heading pub fn call_with(#arguments: &Arguments) -> Result { call(#(&mut arguments.lend(#positions)),*) }));
        quote!(#above #expect pub fn call(#(#parameters),*) -> Result { #body } #list)
    }
}
