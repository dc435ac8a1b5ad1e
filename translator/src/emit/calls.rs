//! CALL and CANCEL.

use super::module::Module;
use super::printer::ident;
use super::records::Type;
use crate::model::{Argument, Call, Callee, Expr, ProgramId};
use cobol_syntax::ast::Operator;
use proc_macro2::TokenStream;
use quote::quote;

impl Module<'_> {
    /// The path to a function of a program's module.
    fn function_of(&mut self, program: ProgramId, name: &str) -> TokenStream {
        let (module, name) = (&self.library.modules[program], ident(name));
        if program == self.id {
            return quote!(#name);
        }
        self.imports.add(module.clone());
        let module = ident(module);
        quote!(#module::#name)
    }

    pub fn cancel(&mut self, callee: &Callee) -> TokenStream {
        match callee {
            Callee::Program(program) => {
                let cancel = self.function_of(*program, "cancel");
                quote!(#cancel())
            }
            Callee::Service(_) => TokenStream::new(),
            Callee::Named(name) => self.value(&Expr::call("Program::cancel", [Expr::Path("find"), name.clone()])),
        }
    }

    pub fn call(&mut self, call: &Call) -> TokenStream {
        self.reserve(
            call.arguments
                .iter()
                .filter_map(|argument| if let Argument::Reference(lent) = argument { Some(lent) } else { None }),
        );
        match &call.callee {
            Callee::Program(program) if call.is_typed => {
                let callee = &self.library.system.units[*program].program;
                let types =
                    callee.parameters.iter().map(|parameter| &self.library.layouts[*program].roots[&parameter.area]);
                let arguments: Vec<_> =
                    call.arguments.iter().zip(types).map(|(argument, ty)| self.typed(argument, ty)).collect();
                let function = self.function_of(*program, "call");
                quote!(#function(#(#arguments),*)?)
            }
            Callee::Program(program) => {
                let (function, list) = (self.function_of(*program, "call_with"), self.list(call));
                quote!(#function(&#list)?)
            }
            Callee::Service(function) => {
                let (function, list) = (super::printer::path(function), self.list(call));
                quote!(#function(&#list)?)
            }
            Callee::Named(name) => {
                let (find, name, list) = (self.value(&Expr::Path("find")), self.argument(name).tokens, self.list(call));
                quote!(Program::call(#find, #name, &#list)?)
            }
        }
    }

    fn typed(&mut self, argument: &Argument, wanted: &Type) -> TokenStream {
        match argument {
            Argument::Reference(lent @ Expr::Lend(place)) if self.type_of(place.item).as_ref() == Some(wanted) => {
                self.value(lent)
            }
            Argument::Reference(Expr::Lend(place)) => {
                self.hold(place);
                self.activate(self.borrows.held.len() - 1, 1);
                let path = self.path(place, true).tokens;
                quote!(#path.view_mut())
            }
            Argument::Reference(value)
            | Argument::Content(value)
            | Argument::Value(value)
            | Argument::Pointer(value) => {
                let value = self.argument(value).tokens;
                quote!(&mut content(#value))
            }
            Argument::Omitted => quote!(&mut Default::default()),
        }
    }

    fn list(&mut self, call: &Call) -> TokenStream {
        let mut list = quote!(Arguments::new());
        for argument in &call.arguments {
            let (method, operands) = match argument {
                Argument::Reference(Expr::Lend(place)) if self.data[self.data[place.item].area].is_shared => {
                    let whole = Expr::count(self.data[place.item].size);
                    let size = match &place.part[..] {
                        [] => whole,
                        [Expr::Integer(start)] => Expr::Integer(self.data[place.item].size as i64 + 1 - start),
                        [start] => Expr::Decimal((self.data[place.item].size + 1).to_string())
                            .binary(Operator::Subtract, start.clone()),
                        [_, length, ..] => length.clone(),
                    };
                    ("shared", vec![self.address(place).tokens, self.argument(&size).tokens])
                }
                Argument::Reference(lent) => ("reference", vec![self.value(lent)]),
                Argument::Content(value) => ("content", vec![self.argument(value).tokens]),
                Argument::Value(value) => ("value", vec![self.argument(value).tokens]),
                Argument::Pointer(value) => ("pointer", vec![self.argument(value).tokens]),
                Argument::Omitted => ("omitted", Vec::new()),
            };
            let method = ident(method);
            list.extend(quote!(.#method(#(#operands),*)));
        }
        list
    }
}
