//! PERFORM where the end of a range stays armed until control reaches it.
//!
//! Most PERFORMs behave as calls all the same, and are left alone. Each of the others becomes what those compilers
//! made of it: an ALTER of a GO TO at the range's end, and a GO TO to its start. Its paragraph is cut after it, so that
//! there is a place to come back to. The pieces go after the program's end, and no paragraph changes its id.

mod conflicts;

use super::Checker;
use crate::dialect::Exits;
use crate::model::{
    self, Arm, Block, Expr, Field, Home, Kind, Label, Paragraph, ParagraphId, Pattern, Place, Range, Repeat, Stmt,
    Subject,
};
use cobol_picture::Usage;
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::{Name, Operator, Relation};
use std::collections::{BTreeMap, BTreeSet};

struct Cutter<'c, 'a> {
    checker: &'c mut Checker<'a>,
    armed: BTreeSet<Range>,
    /// The paragraphs whose ends control can reach.
    falling: BTreeSet<ParagraphId>,
    /// The places that each end can return to.
    returns: BTreeMap<ParagraphId, Vec<ParagraphId>>,
    /// The paragraph that is being cut.
    current: ParagraphId,
}

fn go_to(target: ParagraphId) -> Block {
    vec![Kind::GoTo(target).into()]
}

fn redirect(body: &mut Block, jump: &Kind, target: ParagraphId) {
    model::substitute(body, &mut |kind| (kind == jump).then(|| go_to(target)));
}

/// Whether a block uses a local that it does not make itself.
fn lacks_local(block: &[Stmt]) -> bool {
    let (mut bound, mut is_lacking) = (Vec::new(), false);
    model::walk(block, &mut |stmt| {
        if let Kind::Let { name, .. } | Kind::Loop(_, Repeat::For(name, _), _) = stmt.kind {
            bound.push(name);
        }
        let is_unbound = |expr: &Expr| matches!(expr, Expr::Local(name) if !bound.iter().any(|all| all.contains(name)));
        is_lacking |= stmt.exprs().into_iter().any(|expr| expr.any(is_unbound));
    });
    is_lacking
}

impl Checker<'_> {
    pub(super) fn arm_exits(&mut self, entry: ParagraphId) {
        let (exits, paragraphs) = (self.dialect.exits, &self.procedures.paragraphs);
        let armed = if exits == Exits::Stacked { BTreeSet::new() } else { conflicts::find(paragraphs, entry, exits) };
        if armed.is_empty() {
            return;
        }
        let written = paragraphs.len();
        let falling = (0..written).filter(|&id| model::completes(&paragraphs[id].body)).collect();
        let mut cutter = Cutter { checker: self, armed, falling, returns: BTreeMap::new(), current: 0 };
        let ends: Vec<_> = (0..written).map(|id| (id, cutter.paragraph(id))).collect();
        let returns = cutter.returns;

        let paragraphs = &mut self.procedures.paragraphs;
        for (id, piece) in ends {
            let Some(places) = returns.get(&id) else { continue };
            let arm = |to| Arm { patterns: vec![Pattern::Paragraph(to)], body: go_to(to) };
            let arms = places.iter().copied().chain([id + 1]).map(arm).collect();
            let body = &mut paragraphs[piece].body;
            body.pop_if(|last| piece != id && last.kind == Kind::GoTo(id + 1));
            body.push(Kind::Match(Subject::Altered(id), arms).into());
            paragraphs[id].unaltered = Some(id + 1);
        }
        if exits == Exits::Restored {
            let disarm = returns.keys().map(|&paragraph| Kind::Alter { paragraph, target: paragraph + 1 });
            for paragraph in paragraphs.iter_mut() {
                model::substitute(&mut paragraph.body, &mut |kind| {
                    matches!(kind, Kind::Goback | Kind::ExitProgram)
                        .then(|| disarm.clone().chain([kind.clone()]).map(Stmt::from).collect())
                });
            }
        }
        let broken = paragraphs[written..].iter().filter(|piece| lacks_local(&piece.body));
        let construct = "a PERFORM with an overlapping exit, inside this paragraph's conditional phrase or SORT,";
        self.diagnostics.extend(broken.map(|piece| Diagnostic::unsupported(piece.extent.0, construct)));
        paragraphs.push(Paragraph { body: vec![Kind::Goback.into()], is_implied: true, ..Paragraph::default() });
    }
}

impl Cutter<'_, '_> {
    fn paragraphs(&mut self) -> &mut Vec<Paragraph> {
        &mut self.checker.procedures.paragraphs
    }

    fn has_armed(&self, block: &[Stmt]) -> bool {
        model::contains(block, |kind| matches!(kind, Kind::Perform(range) if self.armed.contains(range)))
    }

    /// Cuts a paragraph, and gives the piece that holds its end.
    fn paragraph(&mut self, id: ParagraphId) -> ParagraphId {
        self.current = id;
        if !self.has_armed(&self.checker.procedures.paragraphs[id].body) {
            return id;
        }
        let is_end = self.armed.iter().any(|range| range.last == id);
        let end = if is_end { self.piece(id, "END-OF", go_to(id + 1)) } else { id + 1 };
        let body = std::mem::take(&mut self.paragraphs()[id].body);
        self.paragraphs()[id].body = self.cut(body, end);
        end
    }

    /// A new piece of the current paragraph, whose name is `word` and then that of `about`.
    fn piece(&mut self, about: ParagraphId, word: &str, body: Block) -> ParagraphId {
        let (current, paragraphs) = (self.current, self.paragraphs());
        let name = Some(format!("{word}-{}", paragraphs[about].name.as_deref().unwrap_or("START")));
        let Paragraph { section, extent, .. } = paragraphs[current];
        paragraphs.push(Paragraph { name, section, extent, body, is_implied: true, ..Paragraph::default() });
        paragraphs.len() - 1
    }

    /// A block with no armed PERFORM, that goes to `next` where `block` ends.
    fn cut(&mut self, mut block: Block, next: ParagraphId) -> Block {
        let mut tail = go_to(next);
        while let Some(at) = block.iter().rposition(|stmt| self.has_armed(std::slice::from_ref(stmt))) {
            let rest = [block.split_off(at + 1), tail].concat();
            let Some(stmt) = block.pop() else { return rest };
            let span = stmt.span;
            tail = model::located(self.statement(stmt, rest), span);
        }
        [block, tail].concat()
    }

    fn statement(&mut self, mut stmt: Stmt, rest: Block) -> Block {
        if let Kind::Perform(range) = stmt.kind {
            return self.perform(range, rest);
        }
        let next = match rest[..] {
            [Stmt { kind: Kind::GoTo(next), .. }] => next,
            _ => self.piece(self.current, "REST-OF", rest),
        };
        match stmt.kind {
            Kind::Labelled(label, mut body) => {
                redirect(&mut body, &Kind::Break(label), next);
                self.cut(body, next)
            }
            Kind::Loop(label, repeat, body) => self.repetition(label, repeat, body, next),
            _ => {
                stmt.blocks_mut().into_iter().for_each(|branch| *branch = self.cut(std::mem::take(branch), next));
                vec![stmt]
            }
        }
    }

    fn perform(&mut self, Range { first, last }: Range, mut rest: Block) -> Block {
        let back = self.piece(first, "BACK-FROM", Vec::new());
        let mut block = Vec::new();
        if self.falling.contains(&last) {
            let is_restored = self.checker.dialect.exits == Exits::Restored;
            block.extend(is_restored.then_some(Kind::CopyTarget { to: back, from: last }));
            block.push(Kind::Alter { paragraph: last, target: back });
            let disarm = if is_restored {
                Kind::CopyTarget { to: last, from: back }
            } else {
                Kind::Alter { paragraph: last, target: last + 1 }
            };
            rest.insert(0, disarm.into());
            self.paragraphs()[back].unaltered = Some(last + 1);
            self.returns.entry(last).or_default().push(back);
        }
        self.paragraphs()[back].body = rest;
        block.into_iter().chain([Kind::GoTo(first)]).map(Stmt::from).collect()
    }

    fn repetition(&mut self, label: Label, repeat: Repeat, mut body: Block, next: ParagraphId) -> Block {
        let head = self.piece(self.current, "REPEAT-IN", Vec::new());
        let span = self.paragraphs()[head].extent.0;
        redirect(&mut body, &Kind::Break(label), next);
        redirect(&mut body, &Kind::Continue(label), head);
        let mut block = Vec::new();
        let condition = match repeat {
            Repeat::Forever => Expr::Bool(true),
            Repeat::While(condition) => condition,
            Repeat::For(_, Expr::Call("times", count)) => {
                let (name, field) = (Name::new("TIMES-LEFT", span), Field::of_usage(Usage::BinaryDouble, true));
                let left = Place::whole(self.checker.add_implied(&name, Home::WorkingStorage, field, None, false));
                block.extend(count.into_iter().map(|count| Stmt::store(left.clone(), count)));
                body.insert(0, Stmt::update(left.clone(), Operator::Subtract, Expr::Integer(1)));
                left.read().compare(Relation::Greater, Expr::Integer(0))
            }
            Repeat::For(..) | Repeat::Count(..) | Repeat::Passes(_) => {
                let construct = "a PERFORM with an overlapping exit, inside this paragraph's loop,";
                self.checker.diagnostics.push(Diagnostic::unsupported(span, construct));
                Expr::Bool(false)
            }
        };
        self.paragraphs()[head].body = vec![Stmt::branch(condition, self.cut(body, head), go_to(next))];
        [block, go_to(head)].concat()
    }
}
