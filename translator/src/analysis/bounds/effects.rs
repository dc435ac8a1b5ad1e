//! The items that bounds depend on, and what each statement does to them.

use super::ranges::{Side, State};
use super::sums::is_blank;
use super::unset::Changed;
use crate::analysis::flow::Function;
use crate::model::{self, AreaId, Data, Expr, FunctionId, Home, ItemId, Kind, Place, Repeat, Stmt, Subject};
use cobol_picture::{Encoding, Format};
use cobol_syntax::ast::Operator;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Through how many moves and comparisons an item may bear on a bound, and still be followed.
const DEPTH: usize = 3;

pub struct Variables<'a> {
    pub data: &'a Data,
    pub integers: BTreeSet<ItemId>,
    /// The integers that nothing changes.
    pub constants: FxHashMap<ItemId, i64>,
    /// The integers, and the items that are compared with spaces. One of those has a range while it is not blank.
    followed: FxHashMap<AreaId, BTreeSet<ItemId>>,
    /// Those that a called program can name.
    exposed: Vec<ItemId>,
}

fn reads(expr: &Expr, found: &mut Vec<ItemId>) {
    expr.walk(&mut |expr| found.extend(if let Expr::Read(place) = expr { Some(place.item) } else { None }));
}

/// The items in the subscripts and the reference modification of the places that an expression names.
pub fn bounds_in(expr: &Expr) -> Vec<ItemId> {
    let mut found = Vec::new();
    expr.walk(&mut |expr| {
        if let Some((place, _)) = expr.access() {
            place.subscripts.iter().chain(&place.part).for_each(|bound| reads(bound, &mut found));
        }
    });
    found
}

/// What an integer holds when its program starts.
pub fn initial_value(data: &Data, item: ItemId) -> Option<i64> {
    let is_own = matches!(data[data[item].area].home, Home::WorkingStorage | Home::LocalStorage);
    let is_plain = |above: ItemId| data[above].overlay.is_none() && (above == item || data[above].value.is_none());
    match data[item].value {
        _ if !is_own || !data.lineage(item).all(is_plain) => None,
        Some(Expr::Integer(value)) => Some(value),
        Some(_) => None,
        None => Some(0),
    }
}

impl<'a> Variables<'a> {
    pub fn new(data: &'a Data, functions: &[Function], changed: &Changed) -> Self {
        let (mut wanted, mut related, mut texts) = (FxHashSet::default(), Vec::new(), Vec::new());
        let mut relate = |exprs: Vec<&Expr>| {
            let mut items = Vec::new();
            for expr in exprs {
                items.extend(expr.access().map(|(place, _)| place.item));
                reads(expr, &mut items);
            }
            related.push(items);
        };
        for function in functions {
            model::walk(&function.body, &mut |stmt| {
                wanted.extend(stmt.exprs().into_iter().flat_map(bounds_in));
                if matches!(stmt.kind, Kind::Move(..) | Kind::Update(..)) {
                    relate(stmt.exprs());
                }
            });
            model::walk_exprs(&function.body, &mut |expr| match expr {
                Expr::Compare(left, _, right) if is_blank(right) => texts.extend(whole_item(left)),
                Expr::Compare(..) => relate(vec![expr]),
                Expr::Call("times", count) => count.iter().for_each(|count| wanted.extend(whole_item(count))),
                _ => {}
            });
        }
        let is_whole = |format: Format| format.scale == 0 && !matches!(format.encoding, Encoding::Float);
        let is_integer = |item: &ItemId| {
            data[*item].format().is_some_and(is_whole) && data.tables(*item).is_empty() && !changed.escapes(data, *item)
        };
        wanted.retain(is_integer);
        related.iter_mut().for_each(|items| items.retain(is_integer));
        for _ in 0..DEPTH {
            let reached = related.iter().filter(|items| items.iter().any(|item| wanted.contains(item)));
            wanted.extend(reached.flatten().copied().collect::<Vec<_>>());
        }
        let constant =
            |&item: &ItemId| Some((item, initial_value(data, item).filter(|_| !changed.covers(data, item))?));
        let constants: FxHashMap<_, _> = wanted.iter().filter_map(constant).collect();
        let integers: BTreeSet<_> = wanted.into_iter().filter(|item| !constants.contains_key(item)).collect();
        let mut followed = FxHashMap::<_, BTreeSet<_>>::default();
        for item in texts.into_iter().filter(|&item| data[item].format().is_none()).chain(integers.iter().copied()) {
            followed.entry(data[item].area).or_default().insert(item);
        }
        let exposed = integers.iter().copied().filter(|&item| changed.is_exposed(data, item)).collect();
        Self { data, integers, constants, followed, exposed }
    }

    fn in_area(&self, area: AreaId) -> impl Iterator<Item = ItemId> {
        self.followed.get(&area).into_iter().flatten().copied()
    }

    pub fn follows(&self, item: ItemId) -> bool {
        self.followed.get(&self.data[item].area).is_some_and(|items| items.contains(&item))
    }

    /// Whether a test has shown that an item, or the table that holds it, is not all spaces.
    pub fn is_filled(&self, item: ItemId, state: &State) -> bool {
        let bytes = |item: ItemId| self.data[item].offset..self.data[item].offset + self.data[item].extent();
        let whole = bytes(self.data.tables(item).first().copied().unwrap_or(item));
        let is_within = |tested: ItemId| whole.start <= bytes(tested).start && bytes(tested).end <= whole.end;
        let mut tested = self.in_area(self.data[item].area).filter(|item| !self.integers.contains(item));
        tested.any(|tested| state.0.contains_key(&tested) && is_within(tested))
    }

    /// The integer that a statement stores into, and what it stores.
    pub fn assignment(&self, stmt: &Stmt) -> Option<(ItemId, Expr)> {
        let integer = |place: &Place| !place.is_slice() && self.integers.contains(&place.item);
        match &stmt.kind {
            Kind::Move(Expr::Receiver(to), value) if integer(to) => Some((to.item, value.clone())),
            Kind::Update(Expr::Receiver(to), operator @ (Operator::Add | Operator::Subtract), by) if integer(to) => {
                Some((to.item, to.read().binary(*operator, by.clone())))
            }
            _ => None,
        }
    }

    /// The integers that a statement makes zero by INITIALIZE, or by a move of ZEROS to their group.
    pub fn zeroed_by(&self, stmt: &Stmt) -> Vec<ItemId> {
        let (to, is_move) = match &stmt.kind {
            Kind::Do(Expr::Method(to, "initialize" | "initialize_with_filler", _)) => (&**to, false),
            Kind::Move(to, Expr::Path("ZEROS")) => (to, true),
            _ => return Vec::new(),
        };
        let Some((group, _)) = to.access().filter(|(place, _)| !place.is_slice()) else { return Vec::new() };
        let is_zeroed = |item: &ItemId| {
            let is_zoned = self.data[*item].format().is_some_and(|format| format.encoding == Encoding::Zoned);
            let is_within = self.data.lineage(*item).any(|above| above == group.item);
            self.integers.contains(item) && is_within && (is_zoned || !is_move)
        };
        self.in_area(self.data[group.item].area).filter(is_zeroed).collect()
    }

    /// The followed items that a statement changes, apart from its blocks and the functions that it calls.
    pub fn changed_by(&self, stmt: &Stmt) -> Vec<ItemId> {
        let mut found = if matches!(stmt.kind, Kind::Call(_)) { self.exposed.clone() } else { Vec::new() };
        let mut note = |expr: &Expr| match (expr, expr.access()) {
            (Expr::File(file) | Expr::LendFile(file), _) => found.extend(self.in_area(self.data[*file].area)),
            (Expr::Handle(record), _) => found.extend(self.in_area(self.data[*record].area)),
            (_, Some((place, true))) => found.extend(
                self.in_area(self.data[place.item].area).filter(|&item| self.data.may_overlap(item, place.item)),
            ),
            _ => {}
        };
        stmt.exprs().into_iter().for_each(|expr| expr.walk(&mut note));
        found
    }
}

/// The item that an expression reads all of, if it is in no table.
pub fn whole_item(expr: &Expr) -> Option<ItemId> {
    let Expr::Read(place) = expr else { return None };
    (place.subscripts.is_empty() && !place.is_slice()).then_some(place.item)
}

/// The item that a statement does nothing but store into, if it is in no table.
pub fn stored_item(stmt: &Stmt) -> Option<ItemId> {
    let (Kind::Move(to, _) | Kind::Do(to @ Expr::Condition(..))) = &stmt.kind else { return None };
    to.access().filter(|(place, _)| place.subscripts.is_empty() && !place.is_slice()).map(|(place, _)| place.item)
}

pub fn callee(stmt: &Stmt) -> Option<FunctionId> {
    match stmt.kind {
        Kind::Invoke(callee) | Kind::Finish(callee) | Kind::Match(Subject::Flow(callee), _) => Some(callee),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    /// Only steps of this size.
    Step(i64),
    /// Only steps of several sizes toward one side.
    Steps,
    Other,
}

/// What a statement does, with all that it holds and performs.
#[derive(Clone, Default)]
pub struct Effects {
    pub changes: BTreeMap<ItemId, (Change, Side)>,
    pub mentions: BTreeSet<ItemId>,
    /// The integers through which it looks at data: in a condition, or by a copy to an item that is in no table.
    pub probes: BTreeSet<ItemId>,
    /// Two of the items that it may use as flags.
    flags: BTreeSet<ItemId>,
    /// Whether data can come from a file, a terminal or another program.
    pub has_input: bool,
}

impl Effects {
    /// Whether it may note in another item what it has found out about this one.
    pub fn flags_besides(&self, item: ItemId) -> bool {
        self.flags.iter().any(|&flag| flag != item)
    }

    fn change(&mut self, item: ItemId, change: Change, side: Side) {
        let (known, toward) = self.changes.entry(item).or_insert((change, side));
        *known = match (*known, change) {
            (Change::Other, _) | (_, Change::Other) => Change::Other,
            _ if *toward != side => Change::Other,
            (one, other) if one == other => one,
            _ => Change::Steps,
        };
    }

    fn add(&mut self, other: &Self) {
        other.changes.iter().for_each(|(&item, &(change, side))| self.change(item, change, side));
        self.mentions.extend(&other.mentions);
        self.probes.extend(&other.probes);
        self.flags = self.flags.union(&other.flags).take(2).copied().collect();
        self.has_input |= other.has_input;
    }
}

/// Finds the effects of each function and each compound statement once.
pub struct Catalogue<'a> {
    variables: &'a Variables<'a>,
    functions: &'a [Function],
    of_functions: FxHashMap<FunctionId, Rc<Effects>>,
    of_statements: FxHashMap<*const Stmt, Rc<Effects>>,
}

impl<'a> Catalogue<'a> {
    pub fn new(variables: &'a Variables<'a>, functions: &'a [Function]) -> Self {
        Self { variables, functions, of_functions: FxHashMap::default(), of_statements: FxHashMap::default() }
    }

    pub fn of_function(&mut self, id: FunctionId) -> Rc<Effects> {
        if let Some(known) = self.of_functions.get(&id) {
            return known.clone();
        }
        // A function that comes round to itself finds this, and adds nothing.
        self.of_functions.insert(id, Rc::default());
        let mut effects = Effects::default();
        self.functions[id].body.iter().for_each(|stmt| effects.add(&self.of(stmt)));
        self.of_functions.entry(id).insert_entry(Rc::new(effects)).get().clone()
    }

    pub fn of(&mut self, stmt: &'a Stmt) -> Rc<Effects> {
        if let Some(known) = self.of_statements.get(&std::ptr::from_ref(stmt)) {
            return known.clone();
        }
        if let Kind::Invoke(callee) | Kind::Finish(callee) = stmt.kind {
            return self.of_function(callee);
        }
        let mut effects = self.own(stmt);
        callee(stmt).into_iter().for_each(|callee| effects.add(&self.of_function(callee)));
        stmt.blocks().into_iter().flatten().for_each(|inner| effects.add(&self.of(inner)));
        let effects = Rc::new(effects);
        self.of_statements.extend((!stmt.blocks().is_empty()).then(|| (std::ptr::from_ref(stmt), effects.clone())));
        effects
    }

    fn own(&self, stmt: &Stmt) -> Effects {
        let (variables, mut effects) = (self.variables, Effects::default());
        let step = variables.assignment(stmt).and_then(|(item, value)| {
            let sum = variables.sum(&value, &State::default());
            (sum.single() == Some((item, 1))).then_some((item, sum.constant))
        });
        for item in variables.changed_by(stmt) {
            match step {
                Some((stepped, by)) if stepped == item => effects.change(item, Change::Step(by), Side::of(by)),
                _ => effects.change(item, Change::Other, Side::High),
            }
        }
        let copies_element = matches!(&stmt.kind, Kind::Move(_, from) if !bounds_in(from).is_empty());
        effects.flags.extend(stored_item(stmt).filter(|_| step.is_none() && !copies_element));
        effects.has_input = matches!(stmt.kind, Kind::Call(_));
        let is_test = matches!(stmt.kind, Kind::If(..) | Kind::Match(..) | Kind::Loop(_, Repeat::While(_), _));
        for expr in stmt.exprs() {
            if is_test || stored_item(stmt).is_some() {
                effects.probes.extend(bounds_in(expr));
            }
            expr.walk(&mut |expr| {
                effects.has_input |= matches!(expr, Expr::File(_) | Expr::Try(_))
                    || matches!(expr, Expr::Call(name, _) if name.contains("accept"));
                if let Some((place, _)) = expr.access() {
                    let near = variables.in_area(variables.data[place.item].area);
                    effects.mentions.extend(near.filter(|&item| variables.data.may_overlap(item, place.item)));
                }
            });
        }
        effects
    }
}
