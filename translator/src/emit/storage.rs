//! The struct that holds a program's storage and files.

use super::module::Module;
use super::printer::ident;
use super::records::Type;
use super::{comments, literals};
use crate::model::{AreaId, FileId, Home};
use cobol_syntax::ast::Organization;
use proc_macro2::TokenStream;
use quote::quote;

impl Module<'_> {
    pub fn storage(&mut self) -> TokenStream {
        let (data, mut fields, mut values) = (self.data, TokenStream::new(), Vec::new());
        let (mut preamble, mut is_derived) = (TokenStream::new(), self.altered.is_empty());
        for (name, id) in [("ws", self.layout.working), ("local", self.layout.local)] {
            let (name, Some(ty)) = (ident(name), id.map(|id| self.imports.record(id))) else { continue };
            fields.extend(quote!(pub #name: #ty,));
            values.push(quote!(#name: #ty::default()));
        }
        for (area, name) in self.roots.clone() {
            let (name, root) = (ident(&name), &self.layout.roots[&area]);
            let (mut notes, mut cobol_names) = (Vec::new(), Vec::new());
            if !data[area].is_shared && data[area].home == Home::Linkage {
                continue;
            }
            let record = self.imports.ty(root, &mut self.printer);
            let record = if data[area].is_shared { quote!(Shared<#record>) } else { record };
            let (ty, value) = match data[area].home {
                Home::File(file) => {
                    notes.extend(data[file].comments.iter().cloned());
                    cobol_names.push(data[file].name.as_str());
                    let (kind, value) = self.file(file, &mut preamble);
                    (quote!(#kind<#record>), value)
                }
                _ => (record, self.handle(area)),
            };
            if matches!(root, Type::Field(..)) {
                notes.extend(data[data[area].records[0]].comments.iter().cloned());
                cobol_names.extend(data[data[area].records[0]].name.as_deref());
            }
            is_derived &= value.to_string() == "Shared :: default ()";
            let (above, trailing) = (
                self.printer.above(comments::doc("///", &notes, "")),
                self.printer.trailing(&comments::plain(&cobol_names.join(", "))),
            );
            fields.extend(quote!(#above #trailing pub #name: #ty,));
            values.push(quote!(#name: #value));
        }
        for (item, flag) in &self.unit.values.flags {
            let (name, above) =
                (ident(&self.plain[item]), self.printer.above(comments::doc("///", &flag.comments, "")));
            let cobol_names = self.printer.trailing(&comments::plain(&flag.cobol_names.join(", ")));
            fields.extend(quote!(#above #cobol_names pub #name: bool,));
            values.push(quote!(#name: false));
        }
        for (&paragraph, name) in &self.altered {
            let (name, target) =
                (ident(name), self.unit.program.paragraphs[paragraph].unaltered.map(|target| self.variant(target)));
            fields.extend(quote!(pub #name: Paragraph,));
            values.push(quote!(#name: #target));
        }
        let derived: Vec<_> = [(self.unit.role.is_reentrant, "Clone"), (is_derived, "Default")]
            .into_iter()
            .filter(|(is, _)| *is)
            .map(|(_, name)| ident(name))
            .collect();
        let derive = (!derived.is_empty()).then(|| quote!(#[derive(#(#derived),*)]));
        let (name, above, gap) = (ident(&self.layout.name), self.heading(&[], ""), self.heading(&[], ""));
        let default = (!is_derived)
            .then(|| quote!(#gap impl Default for #name { fn default() -> Self { #preamble Self { #(#values,)* } } }));
        quote!(#above #derive pub struct #name { #fields } #default)
    }

    /// The name under which a program lends a GLOBAL area to those that it contains.
    fn global_name(&self, area: AreaId) -> String {
        let units = &self.library.system.units;
        let lineage = std::iter::successors(Some(self.id), |&id| units[id].program.parent);
        let owner =
            lineage.into_iter().find(|&id| units[id].program.data.depth == self.data[area].depth).unwrap_or(self.id);
        let (data, name) = (&units[owner].program.data, |data: &crate::model::Data, area: AreaId| {
            data[data[area].records[0]].spelled().to_owned()
        });
        let namesakes = data
            .area_ids()
            .take(area.0)
            .filter(|&other| !data[other].records.is_empty() && name(data, other) == name(data, area))
            .count();
        format!("{}.{}{}", self.library.modules[owner], name(data, area), "'".repeat(namesakes))
    }

    /// What makes the handle of a shared area.
    pub fn handle(&self, area: AreaId) -> TokenStream {
        let (described, global) = (&self.data[area], self.global_name(area));
        let fresh = match (&described.external, described.home) {
            (Some(name), _) => return quote!(Shared::external(#name)),
            _ if described.depth < self.data.depth => return quote!(Shared::inherited(#global)),
            (_, Home::Linkage) => quote!(Shared::unbound()),
            (_, Home::File(_)) => quote!(Shared::zeroed()),
            _ => quote!(Shared::default()),
        };
        if described.is_exported { quote!(#fresh.global(#global)) } else { fresh }
    }

    /// The type of a file, and what makes it.
    fn file(&mut self, id: FileId, preamble: &mut TokenStream) -> (proc_macro2::Ident, TokenStream) {
        let (data, file) = (self.data, &self.data[id]);
        let kind = ident(match file.organization {
            _ if file.is_sort => "SortFile",
            Organization::Sequential => "SequentialFile",
            Organization::LineSequential => "LineSequentialFile",
            Organization::Relative => "RelativeFile",
            Organization::Indexed => "IndexedFile",
        });
        let (area, global, is_own) = (&data[file.area], self.global_name(file.area), file.depth == data.depth);
        let same_area = |first: FileId| ident(&format!("{}_area", self.roots[&data[first].area]));
        let record = match file.same_area_as {
            Some(first) if is_own => {
                let (first, export) = (same_area(first), area.is_exported.then(|| quote!(.global(#global))));
                quote!(#first.alias() #export)
            }
            None if is_own && data.files.iter().any(|other| other.same_area_as == Some(id)) => {
                let (name, handle) = (same_area(id), self.handle(file.area));
                preamble.extend(quote!(let #name = #handle;));
                quote!(#name.clone())
            }
            _ => self.handle(file.area),
        };
        let path: TokenStream = literals::string(&String::from_utf8_lossy(&file.path)).parse().unwrap_or_default();
        let mut value = match (file.is_sort, area.is_shared) {
            (true, false) => quote!(#kind::new()),
            (true, true) => quote!(#kind::new_in(#record)),
            (false, false) => quote!(#kind::assign(#path)),
            (false, true) => quote!(#kind::assign_in(#path, #record)),
        };
        if file.options.iter().any(|(option, _)| *option == "key") {
            // The closures that pick the keys need the record's type.
            let record = self.imports.ty(&self.layout.roots[&file.area], &mut self.printer);
            let record = if area.is_shared { quote!(Shared<#record>) } else { record };
            let call: TokenStream = value.into_iter().skip(1).collect();
            value = quote!(#kind::<#record> #call);
        }
        for (option, arguments) in &file.options {
            let (option, arguments) =
                (ident(option), arguments.iter().map(|argument| self.value(argument)).collect::<Vec<_>>());
            value = quote!(#value.#option(#(#arguments),*));
        }
        let name = &file.name;
        value.extend(match (file.is_external, is_own) {
            (true, _) => Some(quote!(.external(#name))),
            (false, false) => Some(quote!(.inherited(#global))),
            (false, true) => area.is_exported.then(|| quote!(.global(#global))),
        });
        (kind, value)
    }
}
