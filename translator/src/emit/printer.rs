//! Prints tokens as Rust, with the comments and blank lines that tokens cannot hold.
//!
//! Each of those is a marker in the tokens, which `prettyplease` puts on a line of its own and which is then
//! replaced. No string in the output holds a marker's characters: `literals` and `comments` see to that.

use crate::pipeline::LINE_MARKER;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const MARKER: char = 'ǂ';
/// Ends the name of a macro, so that its arguments are laid out as those of a call are.
const BANG: char = 'ǃ';

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A path such as `Concat::new`.
pub fn path(text: &str) -> TokenStream {
    let segments = text.split("::").map(ident);
    quote!(#(#segments)::*)
}

pub fn macro_name(name: &str) -> Ident {
    ident(&format!("{name}{BANG}"))
}

pub fn is_marker(character: char) -> bool {
    character == MARKER || character == BANG
}

enum Insertion {
    Lines(Vec<String>),
    /// Text for the end of the next line of code.
    Trailing(String),
}

#[derive(Default)]
pub struct Printer {
    insertions: Vec<Insertion>,
    /// Types that are printed as they stand.
    types: Vec<String>,
}

impl Printer {
    fn marker(&mut self, insertion: Insertion) -> Ident {
        self.insertions.push(insertion);
        ident(&format!("{MARKER}{}", self.insertions.len() - 1))
    }

    /// Lines before an item, a field or an arm.
    pub fn above(&mut self, lines: Vec<String>) -> TokenStream {
        if lines.is_empty() {
            return TokenStream::new();
        }
        let marker = self.marker(Insertion::Lines(lines));
        quote!(#[#marker])
    }

    /// Lines between statements.
    pub fn between(&mut self, lines: Vec<String>) -> TokenStream {
        if lines.is_empty() {
            return TokenStream::new();
        }
        let marker = self.marker(Insertion::Lines(lines));
        quote!(#marker;)
    }

    /// Lines between the items of a module or an `impl`.
    pub fn apart(&mut self, lines: Vec<String>) -> TokenStream {
        let marker = self.marker(Insertion::Lines(lines));
        quote!(#marker!();)
    }

    /// A comment at the end of the field that follows.
    pub fn trailing(&mut self, comment: &str) -> TokenStream {
        if comment.is_empty() {
            return TokenStream::new();
        }
        let marker = self.marker(Insertion::Trailing(format!(" // {comment}")));
        quote!(#[#marker])
    }

    /// A type that holds a macro.
    pub fn verbatim(&mut self, text: String) -> TokenStream {
        self.types.push(text);
        path(&format!("{MARKER}{MARKER}{}{MARKER}", self.types.len() - 1))
    }

    /// The line that says where the code after it comes from.
    pub fn origin(file: &str, line: u32) -> String {
        format!("{LINE_MARKER}{file}:{line}")
    }

    pub fn print(&self, mut text: String, items: TokenStream) -> String {
        let printed = match syn::parse2(items) {
            Ok(file) => prettyplease::unparse(&file),
            Err(error) => format!("compile_error!({:?});", format!("a bug in cobol2rust: {error}")),
        };
        let (mut trailing, mut open_macros) = ("", Vec::new());
        for line in printed.lines() {
            let code = line.trim_start();
            let number = code
                .trim_start_matches("#[")
                .strip_prefix(MARKER)
                .map(|rest| rest.trim_end_matches(['!', '(', ')', ';', ']']));
            match number.and_then(|number| self.insertions.get(number.parse::<usize>().ok()?)) {
                Some(Insertion::Trailing(comment)) => trailing = comment,
                Some(Insertion::Lines(lines)) => {
                    for inserted in lines {
                        let is_wanted = !inserted.is_empty() || !(text.ends_with("{\n") || text.ends_with("\n\n"));
                        let indent = if inserted.is_empty() { "" } else { &line[..line.len() - code.len()] };
                        text.extend([indent, inserted, "\n"].into_iter().filter(|_| is_wanted));
                    }
                }
                None => {
                    // `rustfmt` would keep a macro's last comma even after joining its lines.
                    let margin = line.len() - code.len();
                    if open_macros.pop_if(|open| *open == margin).is_some() && text.ends_with(",\n") {
                        text.remove(text.len() - 2);
                    }
                    open_macros.extend(line.strip_suffix('(').filter(|start| start.ends_with(BANG)).map(|_| margin));
                    let comment = if line.ends_with([',', ';']) { std::mem::take(&mut trailing) } else { "" };
                    text.extend([self.finished(line).as_str(), comment, "\n"]);
                }
            }
        }
        text
    }

    fn finished(&self, line: &str) -> String {
        if line.is_ascii() {
            return line.to_owned();
        }
        let piece = |(at, piece): (usize, &str)| match piece.parse::<usize>() {
            Ok(number) if at % 3 == 2 => self.types[number].clone(),
            _ => piece.replace(BANG, "!"),
        };
        line.split(MARKER).enumerate().map(piece).collect()
    }
}
