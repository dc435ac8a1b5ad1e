//! Rewrites that keep a block's meaning and make it read as it would have been written.

use crate::model::{self, Block, Expr, Kind, Label, Pattern, Repeat, Stmt, Subject, completes, is_idle};
use cobol_syntax::ast::Relation;

/// How many guards may become nested `if`s before a labelled block reads better.
const MAX_NESTING: usize = 3;

/// Drops what control cannot reach, but not its comments.
pub fn drop_unreachable(block: &mut Block) {
    block.iter_mut().flat_map(Stmt::blocks_mut).for_each(drop_unreachable);
    if let Some(last) = block.iter().position(|stmt| !stmt.completes()) {
        let comments = model::comments_of(&block.split_off(last + 1));
        block.splice(last..last, comments);
    }
}

/// Drops the branches that a constant condition rules out, but not their comments.
pub fn fold_constants(block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        stmt.blocks_mut().into_iter().for_each(fold_constants);
        match stmt.kind {
            Kind::If(Expr::Bool(true), then, otherwise) | Kind::If(Expr::Bool(false), otherwise, then) => {
                block.extend(model::comments_of(&otherwise).into_iter().chain(then));
            }
            Kind::Loop(_, Repeat::While(Expr::Bool(false)), body) => block.extend(model::comments_of(&body)),
            Kind::Loop(label, Repeat::While(Expr::Bool(true)), body) => {
                block.push(Kind::Loop(label, Repeat::Forever, body).into())
            }
            _ => block.push(stmt),
        }
    }
}

fn mentions(block: &[Stmt], jump: &Kind) -> bool {
    model::contains(block, |kind| kind == jump)
}

fn last_code(block: &[Stmt]) -> Option<usize> {
    block.iter().rposition(|stmt| !stmt.is_comment())
}

fn is_choice(stmt: &Stmt) -> bool {
    matches!(&stmt.kind, Kind::If(..) | Kind::Match(..))
}

/// Drops each `jump` that only does what reaching the end of `block` would.
fn drop_final(block: &mut Block, jump: &Kind) {
    let Some(last) = last_code(block) else { return };
    let is_choice = is_choice(&block[last]);
    match &mut block[last].kind {
        kind if kind == jump => {
            block.remove(last);
            drop_final(block, jump);
        }
        // A loop that ends the block is left by its own `break`, unless the jump is a `return`.
        Kind::Loop(label, _, body) if *jump != Kind::Return => replace(body, jump, &Kind::Break(*label)),
        Kind::Labelled(label, body) => {
            replace(body, &Kind::Break(*label), jump);
            let body = std::mem::take(body);
            block.splice(last..=last, body);
            drop_final(block, jump);
        }
        _ if is_choice => block[last].blocks_mut().into_iter().for_each(|branch| drop_final(branch, jump)),
        _ => {}
    }
}

fn replace(block: &mut Block, old: &Kind, new: &Kind) {
    model::walk_mut(block, &mut |stmt| {
        if stmt.kind == *old {
            stmt.kind = new.clone();
        }
    });
}

/// Tries to do without `jump`, which leads to the end of `block`, by moving what it skips into the other branch.
fn nest(block: &mut Block, jump: &Kind, depth: usize) -> bool {
    let Some(at) = block.iter().position(|stmt| mentions(std::slice::from_ref(stmt), jump)) else { return true };
    let is_last = is_idle(&block[at + 1..]);
    if !is_choice(&block[at]) {
        if is_last && !matches!(block[at].kind, Kind::Labelled(..)) {
            drop_final(block, jump);
        }
        return !mentions(block, jump);
    }
    let mut rest = if is_last { Vec::new() } else { block.split_off(at + 1) };
    let mut branches = block[at].blocks_mut();
    let mut deepened = None;
    if !is_last {
        let mut open = branches.iter_mut().enumerate().filter(|(_, branch)| completes(branch));
        let (Some((position, branch)), None) = (open.next(), open.next()) else { return false };
        branch.append(&mut rest);
        deepened = Some(position);
    }
    // An `else if` does not nest, but the body of a guard does.
    let is_guard = branches.iter().any(|branch| matches!(&branch[..], [only] if only.kind == *jump));
    let depth_of = |position| depth + usize::from(deepened == Some(position) && is_guard);
    branches
        .into_iter()
        .enumerate()
        .all(|(position, branch)| depth_of(position) <= MAX_NESTING && nest(branch, jump, depth_of(position)))
}

/// Takes `jump` out of the block where it can. Says whether none is left.
fn eliminate(block: &mut Block, jump: &Kind, depth: usize) -> bool {
    if let Some(last) = last_code(block).filter(|&last| block[last].kind == *jump) {
        block.remove(last);
    }
    if !mentions(block, jump) {
        return true;
    }
    let mut nested = block.clone();
    if nest(&mut nested, jump, depth) {
        *block = nested;
        return true;
    }
    drop_final(block, jump);
    !mentions(block, jump)
}

/// A block that `Break(label)` leaves, with no label if it can do without.
pub fn labelled(label: Label, mut body: Block) -> Block {
    if eliminate(&mut body, &Kind::Break(label), 0) { body } else { vec![Kind::Labelled(label, body).into()] }
}

/// Tidies the whole body of a function.
pub fn function(body: &mut Block) {
    drop_unreachable(body);
    drop_final(body, &Kind::Return);
    simplify(body);
    drop_final(body, &Kind::Return);
    // A `return` that skips only one more statement reads better as `else`.
    if let [.., Stmt { kind: Kind::If(_, then, otherwise), .. }, last] = &mut body[..]
        && otherwise.is_empty()
        && last.blocks().is_empty()
        && !last.is_comment()
        && then.last().is_some_and(|stmt| stmt.kind == Kind::Return)
    {
        then.pop();
        otherwise.push(last.clone());
        body.pop();
    }
    simplify(body);
    drop_unreachable(body);
}

fn simplify(block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        if let Kind::Loop(label, _, body) = &mut stmt.kind {
            eliminate(body, &Kind::Continue(*label), MAX_NESTING - 1);
        }
        stmt.blocks_mut().into_iter().for_each(simplify);
        let simpler = match stmt.kind {
            Kind::If(condition, then, otherwise) => choice(condition, then, otherwise),
            Kind::Match(subject, arms) => selection(subject, arms),
            Kind::Loop(label, repeat, body) => repetition(label, repeat, body),
            Kind::Labelled(label, body) => {
                let mut body = labelled(label, body);
                if !matches!(&body[..], [Stmt { kind: Kind::Labelled(same, _), .. }] if *same == label) {
                    simplify(&mut body);
                }
                body
            }
            kind => vec![kind.into()],
        };
        block.extend(model::located(simpler, stmt.span));
    }
}

fn evaluated(condition: Expr) -> Block {
    match condition {
        Expr::Not(inner) => evaluated(*inner),
        // A result that nothing asks about is dropped in plain sight.
        Expr::Method(result, "is_err" | "is_ok", _) => vec![Stmt::bind("_", *result)],
        Expr::Method(operation, _, _) if operation.has_effect() => vec![Stmt::run(*operation)],
        condition if condition.has_effect() || condition.any(|expr| matches!(expr, Expr::Local(_))) => {
            vec![Stmt::bind("_", condition)]
        }
        _ => Vec::new(),
    }
}

fn choice(condition: Expr, mut then: Block, mut otherwise: Block) -> Block {
    fn code(block: &Block) -> impl Iterator<Item = &Stmt> {
        block.iter().filter(|stmt| !stmt.is_comment())
    }
    let is_same = |one: &Block, other: &Block| {
        is_idle(one) == is_idle(other) && one.len().abs_diff(other.len()) < 4 && code(one).eq(code(other))
    };
    match condition {
        _ if is_same(&then, &otherwise) => {
            return [evaluated(condition), model::comments_of(&otherwise), then].concat();
        }
        _ if is_idle(&then) => return [then, choice(condition.negated(), otherwise, Vec::new())].concat(),
        _ => {}
    }
    match (&then[..], &mut otherwise[..]) {
        ([Stmt { kind: Kind::If(inner, body, none), .. }], []) if none.is_empty() && !inner.has_effect() => {
            vec![Stmt::branch(condition.and(inner.clone()), body.clone(), Vec::new())]
        }
        (_, [Stmt { kind: Kind::If(next, body, rest), .. }]) if !next.has_effect() && is_same(&then, body) => {
            then.splice(..0, model::comments_of(body));
            choice(condition.or(next.clone()), then, std::mem::take(rest))
        }
        ([_, ..], [only]) if matches!(only.kind, Kind::If(..)) => vec![Stmt::branch(condition, then, otherwise)],
        // What follows a branch that leaves needs no `else`.
        _ if !completes(&then) => [vec![Stmt::branch(condition, then, Vec::new())], otherwise].concat(),
        _ => vec![Stmt::branch(condition, then, otherwise)],
    }
}

fn selection(subject: Subject, mut arms: Vec<model::Arm>) -> Block {
    // The last arm takes all that is left, so others that do the same need no arm of their own.
    let Some(rest) = arms.pop() else { return Vec::new() };
    arms.retain(|arm| arm.body != rest.body || matches!(subject, Subject::Dispatcher));
    match (&subject, &mut arms[..]) {
        (Subject::Flow(callee), []) => return [vec![Kind::Invoke(*callee).into()], rest.body].concat(),
        (Subject::Altered(_), []) => return rest.body,
        (Subject::Value(value), []) => return [evaluated(value.clone()), rest.body].concat(),
        (Subject::Value(Expr::Method(value, "to_i64" | "to_compared" | "trimmed" | "as_bytes", _)), [only]) => {
            let test = |relation, bound| (**value).clone().compare(relation, bound);
            let tests = only.patterns.iter().map(|pattern| match pattern.clone() {
                Pattern::Integers(low, high) if low == high => test(Relation::Equal, Expr::Integer(low)),
                Pattern::Integers(low, high) => {
                    test(Relation::NotLess, Expr::Integer(low)).and(test(Relation::NotGreater, Expr::Integer(high)))
                }
                Pattern::Characters(low, high) => test(Relation::NotLess, Expr::Text(vec![low]))
                    .and(test(Relation::NotGreater, Expr::Text(vec![high]))),
                Pattern::Text(text) if !text.is_empty() => test(Relation::Equal, Expr::Text(text)),
                Pattern::Text(_) | Pattern::Paragraph(_) => test(Relation::Equal, Expr::Path("SPACES")),
            });
            if !value.has_effect() {
                return choice(tests.fold(Expr::Bool(false), Expr::or), std::mem::take(&mut only.body), rest.body);
            }
        }
        _ => {}
    }
    arms.push(rest);
    vec![Kind::Match(subject, arms).into()]
}

fn repetition(label: Label, repeat: Repeat, mut body: Block) -> Block {
    let leave = Kind::Break(label);
    let first = body.iter().position(|stmt| !stmt.is_comment());
    if repeat == Repeat::Forever
        && let Some(first) = first
        && let Kind::If(condition, then, otherwise) = &mut body[first].kind
    {
        let only_leaves = |block: &Block| matches!(&block[..], [only] if only.kind == leave);
        let split = match (only_leaves(then), only_leaves(otherwise)) {
            (true, _) => Some((condition.clone().negated(), std::mem::take(otherwise))),
            (_, true) => Some((condition.clone(), std::mem::take(then))),
            _ => None,
        };
        if let Some((condition, rest)) = split {
            let span = body[first].span;
            body.splice(first..=first, rest);
            let mut block: Block = body.drain(..first).collect();
            block.extend(model::located(repetition(label, Repeat::While(condition), body), span));
            return block;
        }
    }
    let repeats = completes(&body) || mentions(&body, &Kind::Continue(label));
    match repeat {
        Repeat::While(condition) if !repeats => choice(condition, labelled(label, body), Vec::new()),
        Repeat::Forever if !repeats => labelled(label, body),
        repeat => vec![Kind::Loop(label, repeat, body).into()],
    }
}
