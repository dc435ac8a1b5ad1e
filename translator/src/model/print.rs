//! A program as text, in COBOL's names, to show what lowering has made of it.
//!
//! `&mut` marks a place that is changed, and `?` an operation that ends the run if it fails.

use super::{
    Action, Argument, Callee, Expr, ItemId, Kind, Label, Overlay, ParagraphId, Pattern, Place, Program, Repeat, Stmt,
    Subject,
};
use cobol_syntax::ast::{Operator, Relation};
use std::fmt;

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { program: self, lines: vec![format!("program {}", self.name)] };
        for area in &self.data.areas {
            printer.line(1, format!("{:?}", area.home));
            area.records.iter().for_each(|&record| printer.item(2, record));
        }
        if !self.prologue.is_empty() {
            printer.line(1, "prologue:".into());
            printer.block(2, &self.prologue);
        }
        for (id, paragraph) in self.paragraphs.iter().enumerate() {
            printer.line(1, format!("{}:", printer.paragraph(id)));
            printer.block(2, &paragraph.body);
        }
        printer.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

struct Printer<'a> {
    program: &'a Program,
    lines: Vec<String>,
}

fn joined<T>(parts: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    parts.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", bytes.escape_ascii())
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Power => "**",
        Operator::And => "and",
        Operator::Or => "or",
    }
}

fn comparison(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "==",
        Relation::NotEqual => "!=",
        Relation::Less => "<",
        Relation::NotLess => ">=",
        Relation::Greater => ">",
        Relation::NotGreater => "<=",
    }
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, text: String) {
        self.lines.push("    ".repeat(depth) + &text);
    }

    fn name(&self, item: ItemId) -> &str {
        self.program.data[item].spelled()
    }

    fn paragraph(&self, id: ParagraphId) -> String {
        let name = self.program.paragraphs.get(id).and_then(|paragraph| paragraph.name.clone());
        name.unwrap_or_else(|| format!("#{id}"))
    }

    fn item(&mut self, depth: usize, id: ItemId) {
        let item = &self.program.data[id];
        let mut words = vec![format!("{} at {} size {}", item.spelled(), item.offset, item.size)];
        if let Some(field) = &item.field {
            words.extend(field.picture.iter().map(|(spelled, _)| format!("pic {}", spelled.escape_ascii())));
            words.extend(field.format.map(|_| field.usage.keyword().to_owned()));
        }
        if let Some(occurs) = &item.occurs {
            words.push(format!("occurs {}", occurs.most));
            words.extend(occurs.depending.map(|count| format!("depending {}", self.name(count))));
        }
        words.extend(item.overlay.map(|overlay| match overlay {
            Overlay::Redefines(other) => format!("redefines {}", self.name(other)),
            Overlay::Renames(other) => format!("renames {}", self.name(other)),
        }));
        words.extend(item.value.iter().map(|value| format!("value {}", self.expr(value))));
        self.line(depth, words.join(" "));
        item.children.iter().for_each(|&child| self.item(depth + 1, child));
    }

    fn block(&mut self, depth: usize, block: &[Stmt]) {
        for stmt in block.iter().filter(|stmt| !matches!(stmt.kind, Kind::Comment(_))) {
            self.line(depth, self.head(&stmt.kind));
            match &stmt.kind {
                Kind::If(_, then, otherwise) => {
                    self.block(depth + 1, then);
                    if !otherwise.is_empty() {
                        self.line(depth, "else".into());
                        self.block(depth + 1, otherwise);
                    }
                }
                Kind::Match(_, arms) => {
                    for (at, arm) in arms.iter().enumerate() {
                        let patterns = joined(&arm.patterns, " | ", |pattern| self.pattern(pattern));
                        self.line(depth + 1, if at + 1 == arms.len() { "other".into() } else { patterns });
                        self.block(depth + 2, &arm.body);
                    }
                }
                _ => stmt.blocks().into_iter().for_each(|body| self.block(depth + 1, body)),
            }
        }
    }

    /// A statement without the blocks that it holds.
    fn head(&self, kind: &Kind) -> String {
        let expr = |expr| self.expr(expr);
        match kind {
            Kind::Do(operation) => expr(operation),
            Kind::Move(to, from) => format!("{} = {}", expr(to), expr(from)),
            Kind::Update(to, operator, by) => format!("{} {}= {}", expr(to), symbol(*operator), expr(by)),
            Kind::Let { name, value, .. } => format!("let {name} = {}", expr(value)),
            Kind::If(condition, ..) => format!("if {}", expr(condition)),
            Kind::Match(Subject::Value(subject), _) => format!("match {}", expr(subject)),
            Kind::Match(Subject::Altered(paragraph), _) => format!("match target of {}", self.paragraph(*paragraph)),
            Kind::Match(subject, _) => format!("match {subject:?}"),
            Kind::Loop(label, repeat, _) => format!("{}: {}", self.label(*label), self.repeat(repeat)),
            Kind::Labelled(label, _) => format!("{}:", self.label(*label)),
            Kind::Break(label) => format!("break {}", self.label(*label)),
            Kind::Continue(label) => format!("continue {}", self.label(*label)),
            Kind::Call(call) => {
                let arguments = joined(&call.arguments, ", ", |argument| self.argument(argument));
                format!("call {} using ({arguments})", self.callee(&call.callee))
            }
            Kind::Cancel(callee) => format!("cancel {}", self.callee(callee)),
            Kind::Alter { paragraph, target } => {
                format!("alter {} to {}", self.paragraph(*paragraph), self.paragraph(*target))
            }
            Kind::Perform(range) => {
                format!("perform {} to {}", self.paragraph(range.first), self.paragraph(range.last))
            }
            Kind::GoTo(target) => format!("go to {}", self.paragraph(*target)),
            other => format!("{other:?}"),
        }
    }

    fn repeat(&self, repeat: &Repeat) -> String {
        match repeat {
            Repeat::Forever => "loop".into(),
            Repeat::While(condition) => format!("while {}", self.expr(condition)),
            Repeat::For(pattern, values) => format!("for {pattern} in {}", self.expr(values)),
            Repeat::Count(item, range) => format!("for {} in {}", self.name(*item), self.expr(range)),
            Repeat::Passes(operation) => format!("for each pass of {}", self.expr(operation)),
        }
    }

    fn label(&self, label: Label) -> String {
        match label {
            Label::Own(name, number) => format!("'{name}{number}"),
            other => format!("'{other:?}"),
        }
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Integers(low, high) if low == high => low.to_string(),
            Pattern::Integers(low, high) => format!("{low} to {high}"),
            Pattern::Text(text) => quoted(text),
            Pattern::Characters(low, high) => format!("{} to {}", quoted(&[*low]), quoted(&[*high])),
            Pattern::Paragraph(paragraph) => self.paragraph(*paragraph),
        }
    }

    fn callee(&self, callee: &Callee) -> String {
        match callee {
            Callee::Named(name) => self.expr(name),
            other => format!("{other:?}"),
        }
    }

    fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Reference(place) => self.expr(place),
            Argument::Content(value) => format!("content {}", self.expr(value)),
            Argument::Value(value) | Argument::Pointer(value) => format!("value {}", self.expr(value)),
            Argument::Omitted => "omitted".into(),
        }
    }

    fn place(&self, place: &Place) -> String {
        let mut text = self.name(place.item).to_owned();
        text.extend(place.subscripts.iter().map(|subscript| format!("[{}]", self.expr(subscript))));
        text.extend(place.slides.iter().map(|slide| format!("{{less {}}}", self.expr(&slide.vacant))));
        text.extend(place.up_to.iter().map(|count| format!("{{up to {}}}", self.expr(count))));
        if let [start, length @ ..] = &place.part[..] {
            text += &format!("({}:{})", self.expr(start), self.list(length));
        }
        text
    }

    fn list(&self, exprs: &[Expr]) -> String {
        joined(exprs, ", ", |expr| self.expr(expr))
    }

    /// An expression that is part of another.
    fn operand(&self, expr: &Expr) -> String {
        match expr {
            Expr::Binary(..) | Expr::Compare(..) | Expr::Range(..) | Expr::Negate(_) => {
                format!("({})", self.expr(expr))
            }
            _ => self.expr(expr),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let (data, operand) = (&self.program.data, |expr| self.operand(expr));
        match expr {
            Expr::Integer(value) => value.to_string(),
            Expr::Decimal(digits) => digits.clone(),
            Expr::Text(bytes) | Expr::Bytes(bytes) => quoted(bytes),
            Expr::Byte(byte) => quoted(&[*byte]),
            Expr::Bool(truth) => truth.to_string(),
            Expr::Path(name) | Expr::Local(name) => (*name).into(),
            Expr::Constant(constant) => data[*constant].name.clone(),
            Expr::Flag(item) | Expr::Counter(item) => self.name(*item).into(),
            Expr::Borrow(inner) => format!("&{}", operand(inner)),
            Expr::Read(place) | Expr::Receiver(place) => self.place(place),
            Expr::Lend(place) => format!("&mut {}", self.place(place)),
            Expr::Address(place) => format!("address of {}", self.place(place)),
            Expr::Handle(item) => format!("handle({})", self.name(*item)),
            Expr::Condition(condition, subject, action) => {
                let verb = match action {
                    Action::Test => "is",
                    Action::Set => "set",
                    Action::Clear => "clear",
                };
                format!("{}.{verb}({})", self.place(subject), data[*condition].name)
            }
            Expr::File(file) | Expr::Query(file) => data[*file].name.clone(),
            Expr::LendFile(file) => format!("&mut {}", data[*file].name),
            Expr::Selector(item, _) => format!("|{}|", self.name(*item)),
            Expr::Call(name, arguments) => format!("{name}({})", self.list(arguments)),
            Expr::Function(name, arguments) => format!("functions::{name}({})", self.list(arguments)),
            Expr::Macro(name, arguments) => format!("{name}!({})", self.list(arguments)),
            Expr::Method(receiver, name, arguments) => {
                format!("{}.{name}({})", operand(receiver), self.list(arguments))
            }
            Expr::Chain(_, start, steps) => {
                operand(start) + &joined(steps, "", |(name, arguments)| format!(".{name}({})", self.list(arguments)))
            }
            Expr::Array(elements) => format!("[{}]", self.list(elements)),
            Expr::Element(array, at) => format!("{}[{at}]", operand(array)),
            Expr::Range(first, last) => format!("{} to {}", operand(first), operand(last)),
            Expr::Binary(left, operator, right) => {
                format!("{} {} {}", operand(left), symbol(*operator), operand(right))
            }
            Expr::Compare(left, relation, right) => {
                format!("{} {} {}", operand(left), comparison(*relation), operand(right))
            }
            Expr::Negate(inner) => format!("-{}", operand(inner)),
            Expr::Not(inner) => format!("not {}", operand(inner)),
            Expr::Try(inner) => format!("{}?", operand(inner)),
        }
    }
}
