//! Statements and blocks.

use super::module::Module;
use super::printer::{Printer, ident};
use super::{comments, literals};
use crate::model::{self, Arm, Expr, FunctionId, Home, Kind, Label, Pattern, Repeat, Stmt, Subject};
use cobol_syntax::ast::Operator;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

/// A loop or a labelled block that is being written.
pub struct Scope {
    label: Label,
    name: Lifetime,
    is_loop: bool,
    is_named: bool,
}

/// One statement, apart from the `let`s that it needs first.
pub enum Line {
    /// An expression of no value, or one that ends the function.
    Simple(TokenStream),
    /// One that needs a semicolon wherever it stands.
    Terminated(TokenStream),
    /// One that ends with a block.
    Braced(TokenStream),
    Comments(Vec<String>),
}

fn parsed(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

impl Module<'_> {
    pub fn body(&mut self, id: FunctionId) -> TokenStream {
        let (function, signature) = (&self.unit.flow.functions[id], &self.unit.signatures[id]);
        (self.function, self.has_dispatcher) = (id, false);
        let has_value = signature.is_fallible || function.yields;
        match function.body.split_last() {
            _ if !model::completes(&function.body) => self.block(&function.body, true),
            Some((last @ Stmt { kind: Kind::Invoke(callee), .. }, rest))
                if self.unit.signatures[*callee].is_fallible
                    && !function.yields
                    && !self.unit.flow.functions[*callee].yields =>
            {
                let finish = Stmt { span: last.span, kind: Kind::Finish(*callee) };
                self.block(&[rest, &[finish]].concat(), true)
            }
            _ => {
                let (block, end) =
                    (self.block(&function.body, false), self.returned(quote!(Next)).filter(|_| has_value));
                quote!(#block #end)
            }
        }
    }

    pub fn statements(&mut self, block: &[Stmt]) -> TokenStream {
        self.block(block, false)
    }

    /// What the function gives when it comes back. `flow` is for one that says where to go on.
    fn returned(&self, flow: TokenStream) -> Option<TokenStream> {
        match (self.unit.signatures[self.function].is_fallible, self.unit.flow.functions[self.function].yields) {
            (true, true) => Some(quote!(Ok(#flow))),
            (true, false) => Some(quote!(Ok(()))),
            (false, true) => Some(flow),
            (false, false) => None,
        }
    }

    fn origin(&self, stmt: &Stmt) -> Vec<String> {
        Vec::from_iter((stmt.span.line > 0).then(|| Printer::origin(&self.file_name(stmt.span.file), stmt.span.line)))
    }

    /// With `is_tail`, the block ends its function on every path.
    fn block(&mut self, block: &[Stmt], is_tail: bool) -> TokenStream {
        let (mut tokens, aliases) = (TokenStream::new(), self.plan_aliases(block));
        for (at, stmt) in block.iter().enumerate() {
            // An alias goes before the comments of its first statement.
            let next = at + block[at..].iter().take_while(|stmt| matches!(stmt.kind, Kind::Comment(_))).count();
            for alias in aliases.iter().filter(|alias| alias.first == next) {
                if !self.aliases.contains(&alias.record) {
                    tokens.extend(self.open_alias(alias));
                }
            }
            let is_last = is_tail && at + 1 == block.len();
            let dispatches = |kind: &Kind| matches!(kind, Kind::Dispatch(_));
            if !self.has_dispatcher
                && !dispatches(&stmt.kind)
                && model::contains(std::slice::from_ref(stmt), dispatches)
            {
                self.has_dispatcher = true;
                tokens.extend(quote!(let mut at;));
            }
            let (lets, line) = self.statement(stmt, is_last);
            aliases.iter().filter(|alias| alias.last == at).for_each(|alias| _ = self.aliases.remove(&alias.record));
            let code = match line {
                Line::Comments(mut lines) => {
                    lines.splice(..0, (matches!(stmt.kind, Kind::Heading(_)) && at > 0).then(String::new));
                    tokens.extend(self.printer.between(lines));
                    continue;
                }
                Line::Simple(code) if is_last => code,
                Line::Simple(code) | Line::Terminated(code) if !code.is_empty() => quote!(#code;),
                Line::Simple(code) | Line::Terminated(code) | Line::Braced(code) => code,
            };
            let origin = self.origin(stmt);
            tokens.extend([self.printer.between(origin), lets, code]);
        }
        tokens
    }

    /// A statement, after the `let`s that it needs.
    fn statement(&mut self, stmt: &Stmt, is_tail: bool) -> (TokenStream, Line) {
        let outer = self.begin_statement(stmt);
        let line = self.line(stmt, is_tail);
        (self.end_statement(outer), line)
    }

    fn line(&mut self, stmt: &Stmt, is_tail: bool) -> Line {
        let leave =
            |value: Option<TokenStream>| Line::Simple(if is_tail { quote!(#value) } else { quote!(return #value) });
        match &stmt.kind {
            Kind::Comment(lines) => Line::Comments(comments::remark(lines)),
            Kind::Heading(id) => {
                let paragraph = &self.unit.program.paragraphs[*id];
                let name = paragraph.name.iter().map(|name| format!("// `{name}`"));
                Line::Comments(name.chain(comments::remark(&paragraph.comments)).collect())
            }
            Kind::Do(Expr::Chain(name, start, steps)) => {
                Line::Terminated(self.chain(name, start, steps).unwrap_or_default())
            }
            Kind::Do(operation @ (Expr::Macro(..) | Expr::Condition(..) | Expr::Method(_, "initialize", _))) => {
                Line::Simple(self.value(operation))
            }
            Kind::Do(operation) => Line::Terminated(self.value(operation)),
            Kind::Move(to, from) if self.is_return_code(to) => {
                Line::Simple(self.value(&Expr::call("set_return_code", [from.clone()])))
            }
            Kind::Move(to, from) => Line::Simple(self.value(&to.clone().method("set", [from.clone()]))),
            Kind::Update(to, operator, by) => Line::Simple(self.update(to, *operator, by)),
            Kind::Let { name, is_mutable, value } => {
                let (name, mutable, value) = (parsed(name), is_mutable.then(|| quote!(mut)), self.value(value));
                Line::Terminated(quote!(let #mutable #name = #value))
            }
            Kind::If(condition, then, otherwise) => Line::Braced(self.choice(condition, then, otherwise, is_tail)),
            Kind::Match(subject, arms) => Line::Braced(self.selection(subject, arms, is_tail)),
            Kind::Loop(_, Repeat::Passes(operation), body) => Line::Simple(self.passes(operation, body)),
            Kind::Loop(label, repeat, body) => Line::Braced(self.repetition(*label, repeat, body)),
            Kind::Labelled(label, body) => {
                let (name, body) = self.scoped(*label, false, body);
                Line::Braced(quote!(#name { #body }))
            }
            Kind::Break(label) | Kind::Continue(label) => {
                let (keyword, name) = (
                    ident(if matches!(stmt.kind, Kind::Break(_)) { "break" } else { "continue" }),
                    self.target(*label),
                );
                Line::Simple(quote!(#keyword #name))
            }
            Kind::Return => leave(self.returned(quote!(Next))),
            Kind::Yield(target) => {
                let target = self.variant(*target);
                leave(self.returned(quote!(GoTo(#target))))
            }
            Kind::StopRun => leave(Some(quote!(stop_run()))),
            Kind::Goback => leave(Some(quote!(goback()))),
            Kind::Jump(target) => {
                let target = self.variant(*target);
                leave(Some(quote!(jump(#target))))
            }
            Kind::Finish(callee) => {
                let (name, arguments) = (ident(&self.functions[*callee]), self.arguments_of(*callee));
                let retyped = self.unit.flow.functions[self.function].yields.then(|| quote!(.map(|()| Next)));
                leave(Some(quote!(self.#name(#arguments) #retyped)))
            }
            Kind::Invoke(callee) if self.unit.flow.functions[*callee].yields => {
                Line::Terminated(self.invocation(*callee))
            }
            Kind::Invoke(callee) => Line::Simple(self.invocation(*callee)),
            Kind::Dispatch(target) => {
                let target = self.variant(*target);
                if std::mem::replace(&mut self.has_dispatcher, true) {
                    Line::Simple(quote!(at = #target))
                } else {
                    Line::Terminated(quote!(let mut at = #target))
                }
            }
            Kind::CopyTarget { to, from } => {
                let (to, from) = (ident(&self.altered[to]), ident(&self.altered[from]));
                Line::Simple(quote!(self.#to = self.#from))
            }
            Kind::Alter { paragraph, target } => {
                let (field, target) = (ident(&self.altered[paragraph]), self.variant(*target));
                Line::Simple(quote!(self.#field = #target))
            }
            Kind::SetFlag(item, value) => {
                let name = ident(&self.plain[item]);
                Line::Simple(quote!(self.#name = #value))
            }
            Kind::Call(call) => Line::Simple(self.call(call)),
            Kind::Cancel(callee) => Line::Simple(self.cancel(callee)),
            Kind::Perform(_) | Kind::GoTo(_) | Kind::ExitProgram => {
                Line::Terminated(quote!(compile_error!("a jump was left unstructured")))
            }
        }
    }

    fn is_return_code(&self, receiver: &Expr) -> bool {
        receiver.access().is_some_and(|(place, _)| {
            self.data[self.data[place.item].area].home == Home::ReturnCode && place.part.is_empty()
        })
    }

    fn update(&mut self, to: &Expr, operator: Operator, by: &Expr) -> TokenStream {
        if let Some((place, _)) = to.access().filter(|_| self.is_return_code(to)) {
            return self.value(&Expr::call("set_return_code", [place.read().binary(operator, by.clone())]));
        }
        let (to, by) = self.assignment(to, by);
        match operator {
            Operator::Add => quote!(#to += #by),
            Operator::Subtract => quote!(#to -= #by),
            Operator::Multiply => quote!(#to *= #by),
            Operator::Divide => quote!(#to /= #by),
            Operator::Or | Operator::And | Operator::Power => quote!(#to |= #by),
        }
    }

    fn invocation(&self, callee: FunctionId) -> TokenStream {
        let (name, arguments) = (ident(&self.functions[callee]), self.arguments_of(callee));
        let tried = self.unit.signatures[callee].is_fallible.then(|| quote!(?));
        quote!(self.#name(#arguments) #tried)
    }

    fn choice(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt], is_tail: bool) -> TokenStream {
        let (condition, then) = (self.value(condition), self.block(then, is_tail));
        let otherwise = match otherwise {
            [] => None,
            [inner @ Stmt { kind: Kind::If(..), .. }] => match self.statement(inner, is_tail) {
                (lets, Line::Braced(inner)) if lets.is_empty() => {
                    // As one token, the rest of a long chain is not copied again at each link.
                    let inner = Group::new(Delimiter::None, inner);
                    Some(quote!(else #inner))
                }
                (lets, Line::Braced(inner) | Line::Simple(inner) | Line::Terminated(inner)) => {
                    Some(quote!(else { #lets #inner }))
                }
                (_, Line::Comments(_)) => None,
            },
            block => {
                Some(self.block(block, is_tail)).filter(|block| !block.is_empty()).map(|block| quote!(else { #block }))
            }
        };
        quote!(if #condition { #then } #otherwise)
    }

    fn pattern(&self, pattern: &Pattern, subject: &Subject) -> TokenStream {
        match pattern {
            Pattern::Integers(low, high) if low == high => parsed(&literals::integer(*low)),
            Pattern::Integers(low, high) => {
                parsed(&format!("{} ..= {}", literals::integer(*low), literals::integer(*high)))
            }
            Pattern::Text(text) => parsed(&literals::byte_string(text)),
            Pattern::Characters(low, high) => {
                parsed(&format!("[{}..={}]", literals::byte(*low), literals::byte(*high)))
            }
            Pattern::Paragraph(target) => {
                let variant = self.variant(*target);
                if matches!(subject, Subject::Flow(_)) { quote!(GoTo(#variant)) } else { variant }
            }
        }
    }

    fn selection(&mut self, subject: &Subject, arms: &[Arm], is_tail: bool) -> TokenStream {
        let value = match subject {
            Subject::Value(value) => self.value(value),
            Subject::Altered(paragraph) => parsed(&format!("self.{}", self.altered[paragraph])),
            Subject::Dispatcher => quote!(at),
            Subject::Flow(callee) => self.invocation(*callee),
        };
        if let [only, rest] = arms
            && let [pattern @ Pattern::Paragraph(_)] = &only.patterns[..]
            && (model::is_idle(&rest.body) || *subject != Subject::Dispatcher)
        {
            let (pattern, then, otherwise) =
                (self.pattern(pattern, subject), self.block(&only.body, is_tail), self.block(&rest.body, is_tail));
            return match (then.is_empty(), otherwise.is_empty()) {
                (true, _) => quote!(if #value != #pattern { #otherwise }),
                (_, true) => quote!(if #value == #pattern { #then }),
                _ => quote!(if #value == #pattern { #then } else { #otherwise }),
            };
        }
        let is_complete = !matches!(subject, Subject::Flow(_) | Subject::Value(_)) && arms.len() == self.variants.len();
        let mut written = TokenStream::new();
        for (at, arm) in arms.iter().enumerate() {
            let patterns = merged(&arm.patterns).into_iter().map(|pattern| self.pattern(&pattern, subject));
            let pattern = if at + 1 < arms.len() || is_complete { quote!(#(#patterns)|*) } else { quote!(_) };
            let (above, body) = match &arm.body[..] {
                [only]
                    if !only.is_comment()
                        && only.blocks().is_empty()
                        && (self.has_dispatcher || !matches!(only.kind, Kind::Dispatch(_))) =>
                {
                    let body = match self.statement(only, is_tail) {
                        (lets, Line::Simple(code)) if lets.is_empty() && !code.is_empty() => quote!(#code,),
                        (lets, Line::Simple(code) | Line::Terminated(code) | Line::Braced(code))
                            if !code.is_empty() =>
                        {
                            quote!({ #lets #code; })
                        }
                        (lets, _) => quote!({ #lets }),
                    };
                    (self.origin(only), body)
                }
                block => {
                    let block = self.block(block, is_tail);
                    (Vec::new(), quote!({ #block }))
                }
            };
            let above = self.printer.above(above);
            written.extend(quote!(#above #pattern => #body));
        }
        quote!(match #value { #written })
    }

    /// An operation with a closure as its one argument.
    fn passes(&mut self, operation: &Expr, body: &[Stmt]) -> TokenStream {
        let callee = match operation {
            Expr::Method(receiver, name, _) => {
                let (receiver, name) = (self.value(receiver), ident(name));
                quote!(#receiver.#name)
            }
            Expr::Call(name, _) => parsed(name),
            other => self.value(other),
        };
        let body = match body {
            [Stmt { kind: Kind::Invoke(form), .. }] => self.invocation(*form),
            block => {
                let block = self.block(block, false);
                quote!({ #block })
            }
        };
        quote!(#callee(|| #body))
    }

    fn repetition(&mut self, label: Label, repeat: &Repeat, body: &[Stmt]) -> TokenStream {
        let (head, guard) = match repeat {
            Repeat::Forever | Repeat::Passes(_) => (quote!(loop), None),
            Repeat::For(pattern, values) => {
                let (pattern, values) = (parsed(pattern), self.value(values));
                (quote!(for #pattern in #values), None)
            }
            Repeat::Count(item, range) => {
                let (counter, mut is_read) = (&self.unit.values.counters[item], false);
                model::walk(body, &mut |stmt| {
                    let is_passed = matches!(stmt.kind, Kind::Invoke(callee) | Kind::Finish(callee) | Kind::Match(Subject::Flow(callee), _) if self.unit.flow.functions[callee].counters.contains(item));
                    is_read |= is_passed
                        || stmt.exprs().into_iter().any(|expr| expr.any(|expr| *expr == Expr::Counter(*item)));
                });
                // The first loop says what the COBOL said of the item.
                if self.introduced.insert(*item) {
                    let is_renamed = counter.cobol_names.len() > 1
                        || !counter.name.eq_ignore_ascii_case(&self.plain[item])
                        || !is_read;
                    let names = is_renamed.then(|| format!("// `{}`", counter.cobol_names.join("` of `")));
                    let lines =
                        self.printer.between(comments::remark(&counter.comments).into_iter().chain(names).collect());
                    self.borrows.lets.extend(lines);
                }
                let (name, range) = (if is_read { parsed(&self.plain[item]) } else { quote!(_) }, self.value(range));
                (quote!(for #name in #range), None)
            }
            Repeat::While(condition) => {
                // A condition that needs a `let` is tested inside the loop.
                let test = Stmt::branch(condition.clone().negated(), vec![Kind::Break(label).into()], Vec::new());
                let outer = self.begin_statement(&test);
                let condition = self.value(condition);
                if self.end_statement(outer).is_empty() {
                    (quote!(while #condition), None)
                } else {
                    (quote!(loop), Some(test))
                }
            }
        };
        let (name, body) = match guard {
            Some(test) => self.scoped(label, true, &[&[test], body].concat()),
            None => self.scoped(label, true, body),
        };
        quote!(#name #head { #body })
    }

    /// The label of a loop or a block, if it needs one, and its body.
    fn scoped(&mut self, label: Label, is_loop: bool, body: &[Stmt]) -> (Option<TokenStream>, TokenStream) {
        let stem = match label {
            Label::Own(name, _) => format!("'{name}"),
            Label::Before(paragraph) => format!("'to_{}", self.paragraphs[paragraph]),
            Label::At(paragraph) => format!("'{}", self.paragraphs[paragraph]),
            Label::Dispatcher(_) => "'dispatch".to_owned(),
        };
        let names = std::iter::once(stem.clone()).chain((2..).map(|depth| format!("{stem}_{depth}")));
        let name = names
            .map(|name| Lifetime::new(&name, Span::call_site()))
            .find(|name| self.scopes.iter().all(|scope| scope.name != *name));
        self.scopes.extend(name.map(|name| Scope { label, name, is_loop, is_named: false }));
        let body = self.block(body, false);
        (self.scopes.pop().filter(|scope| scope.is_named).map(|Scope { name, .. }| quote!(#name:)), body)
    }

    /// The label that a `break` or a `continue` needs. That of the innermost loop needs none.
    fn target(&mut self, label: Label) -> Option<Lifetime> {
        let at = self.scopes.iter().rposition(|scope| scope.label == label)?;
        if self.scopes[at].is_loop && at + 1 == self.scopes.len() {
            return None;
        }
        self.scopes[at].is_named = true;
        Some(self.scopes[at].name.clone())
    }
}

/// Patterns with each run of three numbers or more as a range.
fn merged(patterns: &[Pattern]) -> Vec<Pattern> {
    let mut sorted = patterns.to_vec();
    sorted.sort_by_key(|pattern| if let Pattern::Integers(low, _) = pattern { *low } else { 0 });
    let adjoin = |one: &Pattern, next: &Pattern| matches!((one, next), (Pattern::Integers(_, high), Pattern::Integers(low, _)) if high.checked_add(1) == Some(*low));
    let run = |run: &[Pattern]| match *run {
        [Pattern::Integers(low, _), .., Pattern::Integers(_, high)] if high.saturating_sub(low) >= 2 => {
            vec![Pattern::Integers(low, high)]
        }
        _ => run.to_vec(),
    };
    sorted.chunk_by(adjoin).flat_map(run).collect()
}
