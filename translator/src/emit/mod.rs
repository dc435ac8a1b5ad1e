//! From an analysed system to the Rust files of a library.
//!
//! This is the only stage that knows Rust's names and borrows. It never sees a token or a dialect.

mod aliases;
mod borrows;
mod calls;
mod comments;
mod entry;
mod expressions;
mod layout;
mod literals;
mod methods;
mod module;
mod names;
mod places;
mod printer;
mod procedure_names;
mod reach;
mod records;
mod statements;
mod storage;

use crate::analysis::System;
use crate::model::File;
use crate::pipeline::{FileUse, ProgramSummary, RustFile, Translation};
use cobol_syntax::ast::{OpenMode, Organization};
use cobol_syntax::source::SourceFile;
use layout::Layout;
use names::Namespace;
pub use names::{Naming, is_camel_case};
use printer::{Printer, ident};
use quote::quote;
use rayon::prelude::*;
use records::{Imports, Owner, Types};

/// What the module of every program needs to know about the others.
pub struct Library<'a> {
    system: &'a System,
    /// The files of each source.
    sources: &'a [&'a [SourceFile]],
    naming: &'a Naming<'a>,
    modules: Vec<String>,
    types: Types,
    layouts: Vec<Layout>,
}

pub fn emit(system: &System, sources: &[&[SourceFile]], naming: &Naming<'_>) -> Translation {
    let mut taken = Namespace::of(names::MODULES);
    let modules =
        system.units.iter().map(|unit| taken.claim([names::value(&unit.program.name, naming)], "program")).collect();
    let mut library = Library { system, sources, naming, modules, types: Types::default(), layouts: Vec::new() };
    for id in 0..system.units.len() {
        let layout = layout::plan(&mut library, id);
        library.layouts.push(layout);
    }
    let mut files = vec![library.root()];
    files.extend(system.has_directory.then(|| entry::directory(&library)));
    files.extend(library.copybooks());
    files.par_extend((0..system.units.len()).into_par_iter().with_max_len(1).flat_map(|id| module::emit(&library, id)));
    let mut all_files = system.units.iter().flat_map(|unit| &unit.program.data.files);
    let mut features =
        Vec::from_iter(all_files.any(|file| file.organization == Organization::Indexed).then_some("indexed"));
    features.extend(system.units.iter().any(uses_screen).then_some("screens"));
    features.extend(system.is_ebcdic().then_some("ebcdic"));
    Translation { files, programs: library.summaries(), features }
}

fn uses_screen(unit: &crate::analysis::Unit) -> bool {
    let mut found = false;
    for block in unit.flow.functions.iter().map(|function| &function.body).chain([&unit.program.prologue]) {
        crate::model::walk_exprs(block, &mut |expr| {
            found |= matches!(expr, crate::model::Expr::Call(name, _) if name.starts_with("screens::"))
        });
    }
    found
}

impl Library<'_> {
    fn root(&self) -> RustFile {
        let mut modules: Vec<&str> = self.modules.iter().map(String::as_str).collect();
        modules.extend(self.system.has_directory.then_some("programs"));
        modules.extend(self.types.copybooks().next().map(|_| "copybooks"));
        let mut root = listing("lib.rs", "A COBOL system, with a module for each program.", modules);
        // Cargo gives every crate of a build the features that any of them asks for.
        root.text += if self.system.is_ebcdic() {
            "\nconst _: () = assert!(cobol_rt::IS_EBCDIC, \"these programs need the feature `ebcdic` of cobol-rt\");\n"
        } else {
            "\nconst _: () = assert!(!cobol_rt::IS_EBCDIC, \"these programs need cobol-rt without its feature `ebcdic`\");\n"
        };
        root
    }

    fn copybooks(&self) -> Vec<RustFile> {
        let module = |(module, file_name): (&String, &String)| {
            let (owner, mut printer) = (Owner::Copybook(module.clone()), Printer::default());
            let mut imports = Imports::new(self, owner.clone());
            let records = self.types.emit(&owner, &mut imports, &mut printer);
            let header =
                format!("//! Records of the copybook `{}`.\n\n{}", comments::plain(file_name), imports.lines());
            RustFile { path: format!("copybooks/{module}.rs"), text: printer.print(header, records) }
        };
        let mut files: Vec<_> = self.types.copybooks().map(module).collect();
        let modules: Vec<_> = self.types.copybooks().map(|(module, _)| module.as_str()).collect();
        files.extend(
            (!modules.is_empty()).then(|| listing("copybooks/mod.rs", "The records that programs share.", modules)),
        );
        files
    }

    fn summaries(&self) -> Vec<ProgramSummary> {
        let summary = |(unit, module): (&crate::analysis::Unit, &String)| {
            let data = &unit.program.data;
            let own = data.files.iter().filter(|file| file.depth == data.depth && !file.is_sort);
            let assigned = |file: &File| match &file.path_item {
                Some(path) => format!("the value of {}", data[path.item].spelled()),
                None => String::from_utf8_lossy(&file.path).into_owned(),
            };
            let files = own.map(|file| FileUse {
                name: file.name.clone(),
                assigned: assigned(file),
                organization: match file.organization {
                    Organization::Sequential => "sequential",
                    Organization::LineSequential => "line sequential",
                    Organization::Relative => "relative",
                    Organization::Indexed => "indexed",
                },
                modes: Vec::from_iter(file.modes.iter().map(|mode| match mode {
                    OpenMode::Input => "input",
                    OpenMode::Output => "output",
                    OpenMode::InputOutput => "input-output",
                    OpenMode::Extend => "extend",
                })),
            });
            let name = comments::plain(&unit.program.name);
            ProgramSummary {
                name,
                module: module.clone(),
                is_entry: unit.role.is_entry,
                is_main: unit.role.is_main,
                files: files.collect(),
            }
        };
        self.system.units.iter().zip(&self.modules).map(summary).collect()
    }
}

/// A file that only declares modules.
fn listing(path: &str, summary: &str, mut modules: Vec<&str>) -> RustFile {
    modules.sort_unstable();
    let modules = modules.into_iter().map(ident);
    RustFile {
        path: path.into(),
        text: Printer::default().print(format!("//! {summary}\n\n"), quote!(#(pub mod #modules;)*)),
    }
}
