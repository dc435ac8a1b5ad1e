//! The methods of a program, and the notes on paragraphs that have none.

use super::comments;
use super::module::Module;
use super::printer::ident;
use crate::model::{self, FunctionId, Kind, ParagraphId};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeMap;

/// Tells Clippy that a long list of parameters is the COBOL's own.
pub fn many_arguments(count: usize) -> Option<TokenStream> {
    (count > 7).then(|| quote!(#[expect(clippy::too_many_arguments)]))
}

/// Whether code nests too deeply for `rustfmt`, whose time doubles with each parenthesis, and whose stack is small.
fn is_too_deep(code: TokenStream, parentheses: usize, braces: usize) -> bool {
    parentheses > 10
        || braces > 100
        || code.into_iter().any(|token| match token {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::None => is_too_deep(group.stream(), parentheses, braces),
                Delimiter::Brace => is_too_deep(group.stream(), parentheses, braces + 1),
                _ => is_too_deep(group.stream(), parentheses + 1, braces),
            },
            _ => false,
        })
}

impl Module<'_> {
    /// Each method or note, with the paragraph that it is about, in the order of the source.
    pub fn methods(&mut self, is_split: bool) -> Vec<(ParagraphId, TokenStream)> {
        let (unit, mut items) = (self.unit, Vec::new());
        let starts: BTreeMap<ParagraphId, FunctionId> =
            unit.flow.functions.iter().enumerate().map(|(id, function)| (function.first, id)).collect();
        let mut endings = BTreeMap::<FunctionId, Vec<ParagraphId>>::new();
        for &id in &unit.flow.unreached {
            let paragraph = &unit.program.paragraphs[id];
            let is_bare = paragraph.body.is_empty() && comments::remark(&paragraph.comments).is_empty();
            match starts.range(..id).next_back() {
                _ if is_bare && paragraph.name.is_none() => {}
                Some((_, &before)) if is_bare && paragraph.section != Some(id) => {
                    endings.entry(before).or_default().push(id)
                }
                _ => items.push(((id, 0), self.note(id))),
            }
        }
        for (id, function) in unit.flow.functions.iter().enumerate() {
            // A range comes before the paragraph that it starts with.
            let rank = usize::from(function.heads.contains(&function.first));
            items
                .push(((function.first, rank), self.method(id, endings.get(&id).map_or(&[], Vec::as_slice), is_split)));
        }
        items.sort_by_key(|(position, _)| *position);
        items.into_iter().map(|((paragraph, _), item)| (paragraph, item)).collect()
    }

    fn spelled(&self, paragraph: ParagraphId) -> Option<String> {
        self.unit.program.paragraphs[paragraph].name.as_ref().map(|name| format!("`{name}`"))
    }

    fn note(&mut self, id: ParagraphId) -> TokenStream {
        let paragraph = &self.unit.program.paragraphs[id];
        let mut lines = [vec![String::new()], comments::remark(&paragraph.comments)].concat();
        let name = self.spelled(id).unwrap_or_else(|| "this".to_owned());
        let (first, last) = paragraph.extent;
        let file =
            self.library.sources[self.unit.program.source].get(first.file as usize).filter(|_| first.file == last.file);
        match file {
            _ if model::is_idle(&paragraph.body) => lines.push(format!("// {name}")),
            None => lines.push(format!("// Control never reaches {name}.")),
            Some(file) => {
                lines.push(format!("// Control never reaches {name}:"));
                lines.extend(comments::quoted((first.line..=last.line).map(|line| file.decode(file.line(line)))));
            }
        }
        if file.is_none() || model::is_idle(&paragraph.body) {
            for stmt in model::comments_of(&paragraph.body) {
                lines.extend(if let Kind::Comment(text) = &stmt.kind { comments::remark(text) } else { Vec::new() });
            }
        }
        self.printer.apart(lines)
    }

    /// The parameters of the program that a function is passed.
    pub fn arguments_of(&self, function: FunctionId) -> TokenStream {
        let names = self.unit.signatures[function].parameters.keys().map(|area| ident(&self.roots[area]));
        let names =
            names.chain(self.unit.flow.functions[function].counters.iter().map(|item| ident(&self.plain[item])));
        quote!(#(#names),*)
    }

    fn method(&mut self, id: FunctionId, endings: &[ParagraphId], is_split: bool) -> TokenStream {
        let (function, signature) = (&self.unit.flow.functions[id], &self.unit.signatures[id]);
        let mut starts = Vec::from_iter((!function.heads.contains(&function.first)).then_some(function.first));
        starts.extend(&function.heads);
        let mut note =
            starts.into_iter().filter_map(|paragraph| self.spelled(paragraph)).collect::<Vec<_>>().join(", ");
        note.extend(function.last.and_then(|last| self.spelled(last)).map(|last| format!(" through {last}")));
        note.extend(
            endings.iter().filter_map(|&paragraph| self.spelled(paragraph)).map(|name| format!(", then {name}")),
        );
        note.extend(function.is_unreached.then_some(", which control never reaches"));
        let lines: Vec<String> = function
            .heads
            .iter()
            .flat_map(|&head| self.unit.program.paragraphs[head].comments.iter().cloned())
            .collect();
        let above = self.heading(&lines, note.trim_start_matches([',', ' ']));

        let mut parameters = vec![if signature.changes_self { quote!(&mut self) } else { quote!(&self) }];
        for (area, changes) in &signature.parameters {
            let (name, ty) = (ident(&self.roots[area]), self.imports.ty(&self.layout.roots[area], &mut self.printer));
            parameters.push(if *changes { quote!(#name: &mut #ty) } else { quote!(#name: &#ty) });
        }
        parameters.extend(function.counters.iter().map(|item| ident(&self.plain[item])).map(|name| quote!(#name: i64)));
        let result = match (signature.is_fallible, function.yields) {
            (true, true) => quote!(-> Result<Flow<Paragraph>>),
            (true, false) => quote!(-> Result),
            (false, true) => quote!(-> Flow<Paragraph>),
            (false, false) => quote!(),
        };
        let visibility = if function.is_unreached {
            quote!(pub)
        } else if is_split {
            quote!(pub(super))
        } else {
            quote!()
        };
        let guard = function.is_recursive.then(|| quote!(let _level = Recursion::enter();));
        let (name, expect, body) = (ident(&self.functions[id]), many_arguments(parameters.len()), self.body(id));
        let skip = is_too_deep(body.clone(), 0, 0).then(|| quote!(#[rustfmt::skip]));
        quote!(#above #expect #skip #visibility fn #name(#(#parameters),*) #result { #guard #body })
    }
}
