//! Every name that a data item can hold when a CALL uses it, where the source shows that.

use crate::model::{self, Action, Data, Expr, Home, ItemId, Kind, Place, Program, ProgramId, Stmt};
use cobol_picture::Category;

/// The texts that `name` can stand for in a program, or nothing if it may be any.
pub fn of(programs: &[Program], id: ProgramId, name: &Expr) -> Option<Vec<Vec<u8>>> {
    let (program, data) = (&programs[id], &programs[id].data);
    let item = match name {
        Expr::Read(place) if *place == Place::whole(place.item) => place.item,
        other => return Some(vec![text(data, other)?]),
    };
    let (area, field) = (&data[data[item].area], data[item].field.as_ref()?);
    let is_own = matches!(area.home, Home::WorkingStorage | Home::LocalStorage)
        && area.external.is_none()
        && area.depth == data.depth;
    let is_copied_to = program.copied_parameters.iter().any(|place| data[place.item].area == data[item].area);
    let gets_other_value = data.lineage(item).any(|above| {
        data[above].overlay.is_some() || (above != item && data[above].value.is_some()) || data.is_sliding(above)
    });
    if !is_own
        || is_copied_to
        || gets_other_value
        || field.is_justified
        || !matches!(field.category(), Category::Alphanumeric | Category::Alphabetic)
    {
        return None;
    }
    let mut names = Vec::from_iter(data[item].value.as_ref().map(|value| text(data, value)));
    // A contained program has the same ids for the items of its containers.
    let is_within =
        |inner: &ProgramId| std::iter::successors(Some(*inner), |&at| programs[at].parent).any(|at| at == id);
    for inner in (id..programs.len()).take_while(is_within) {
        for paragraph in &programs[inner].paragraphs {
            model::walk(&paragraph.body, &mut |stmt| names.extend(stored(&programs[inner].data, item, stmt)));
        }
    }
    names.into_iter().map(|name| Some(name?.into_iter().take(data[item].size).collect())).collect()
}

fn text(data: &Data, value: &Expr) -> Option<Vec<u8>> {
    match value {
        Expr::Text(text) => Some(text.clone()),
        Expr::Constant(constant) => text(data, &data[*constant].value),
        Expr::Path("SPACES" | "LOW_VALUES") => Some(Vec::new()),
        _ => None,
    }
}

/// What a statement itself may put in `item`. Nothing stands for a value that is not known.
fn stored(data: &Data, item: ItemId, stmt: &Stmt) -> Vec<Option<Vec<u8>>> {
    let whole = Place::whole(item);
    if let Kind::Move(Expr::Receiver(to), value) = &stmt.kind
        && *to == whole
    {
        return vec![text(data, value)];
    }
    let mut values = Vec::new();
    let mut note = |expr: &Expr| {
        let Some((place, changes)) = expr.access().filter(|(place, _)| data[place.item].area == data[item].area) else {
            return;
        };
        // A pointer, a called program and an unchecked subscript can all go past the item that is named.
        let may_stray = matches!(expr, Expr::Address(_))
            || (matches!(expr, Expr::Lend(_)) && matches!(stmt.kind, Kind::Call(_)))
            || (changes && data.has_loose_bounds && place.operands().next().is_some());
        match expr {
            Expr::Condition(name, _, Action::Set) if *place == whole => {
                values.push(data[*name].values.first().and_then(|(value, _)| text(data, value)));
            }
            _ if may_stray || (changes && data.may_overlap(place.item, item)) => values.push(None),
            _ => {}
        }
    };
    stmt.exprs().into_iter().for_each(|expr| expr.walk(&mut note));
    values
}
