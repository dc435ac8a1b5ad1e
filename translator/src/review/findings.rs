//! The places that deserve a human look. Each is translated faithfully; the question is whether it was meant.

use crate::analysis::{Unit, facts};
use crate::model::{self, Data, Expr, Home, Item, Kind, Overlay, Place, Stmt};
use cobol_picture::{Category, Encoding};
use cobol_syntax::Span;
use cobol_syntax::ast::{Operator, Relation};

const TRUNCATION: &str = "Silent truncation";
const OVERLAP: &str = "Overlapping storage";
const DIALECT: &str = "Dialect choice";
const FLOW: &str = "Control flow";

type Note = (&'static str, String);

pub fn find(unit: &Unit) -> Vec<(Span, &'static str, String)> {
    let (data, mut found) = (&unit.program.data, Vec::new());
    let mut add = |span: Span, notes: Vec<Note>| found.extend(notes.into_iter().map(|(kind, text)| (span, kind, text)));
    for item in data.items.iter().filter(|item| data[item.area].depth == data.depth) {
        add(item.span, of_item(data, item));
    }
    for file in &data.files {
        let note =
            file.same_area_as.map(|first| format!("{} shares its record area with {}", file.name, data[first].name));
        add(file.span, Vec::from_iter(note.map(|note| (OVERLAP, note))));
    }
    let (dead, dispatched) = (facts::dead(unit), facts::dispatched(unit));
    for (id, paragraph) in unit.program.paragraphs.iter().enumerate().filter(|(_, paragraph)| !paragraph.is_inherited) {
        let name = paragraph.name.as_deref().unwrap_or("The first paragraph");
        let fates = [(&dead, "is never reached"), (&dispatched, "is reached through the dispatcher")];
        let notes = fates.iter().filter(|(ids, _)| ids.contains(&id)).map(|(_, fate)| (FLOW, format!("{name} {fate}")));
        add(paragraph.extent.0, notes.collect());
        model::walk(&paragraph.body, &mut |stmt| add(stmt.span, of_statement(data, stmt)));
    }
    found
}

fn of_item(data: &Data, item: &Item) -> Vec<Note> {
    let (name, mut notes) = (item.spelled(), Vec::new());
    if let Some(Overlay::Redefines(start) | Overlay::Renames(start)) = item.overlay {
        notes.push((OVERLAP, format!("{name} shares its bytes with {}", data[start].spelled())));
    }
    if let Some(format) = item.format() {
        let is_stored = matches!(data[item.area].home, Home::File(_));
        let choice = match format.encoding {
            Encoding::Float => Some("is floating point, whose format and rounding differ between compilers"),
            Encoding::Zoned if is_stored && format.is_signed() && format.size == format.digits => {
                Some("keeps its sign in a digit of a file's record, in a byte that differs between compilers")
            }
            Encoding::Binary | Encoding::Native | Encoding::FullBinary if is_stored => {
                Some("is binary in a file's record; its size and byte order differ between compilers")
            }
            _ => None,
        };
        notes.extend(choice.map(|choice| (DIALECT, format!("{name} {choice}"))));
    }
    notes
}

fn of_statement(data: &Data, stmt: &Stmt) -> Vec<Note> {
    let mut notes = Vec::new();
    match &stmt.kind {
        Kind::Move(Expr::Receiver(to), from) => {
            notes.extend(loss(data, from, to).map(|loss| (TRUNCATION, loss)));
            if let Expr::Read(from) = from
                && from.subscripts == to.subscripts
                && data[from.item].area == data[to.item].area
                && overlap(data, from, to)
            {
                let [from, to] = [from, to].map(|place| data[place.item].spelled());
                notes.push((OVERLAP, format!("{from} and {to} may overlap in this move")));
            }
        }
        Kind::Alter { .. } => notes.push((FLOW, "ALTER changes where a GO TO leads".to_owned())),
        _ => {}
    }
    let is_text = |expr: &Expr| match expr {
        Expr::Read(place) => data[place.item].format().is_none(),
        other => matches!(other, Expr::Text(_)),
    };
    let divides = |expr: &Expr| matches!(expr, Expr::Binary(_, Operator::Divide, _));
    for expr in stmt.exprs() {
        expr.walk(&mut |expr| match expr {
            Expr::Binary(left, Operator::Multiply, right) if divides(left) || divides(right) => {
                notes.push((
                    DIALECT,
                    "A quotient is multiplied; how many of its decimals are kept differs between compilers".into(),
                ));
            }
            Expr::Compare(left, relation, right)
                if !matches!(relation, Relation::Equal | Relation::NotEqual) && is_text(left) && is_text(right) =>
            {
                notes.push((DIALECT, "Text is compared for order, which differs between ASCII and EBCDIC".into()));
            }
            _ => {}
        });
    }
    notes
}

fn overlap(data: &Data, one: &Place, other: &Place) -> bool {
    let [first, second] =
        [one, other].map(|place| data[place.item].offset..data[place.item].offset + data[place.item].size);
    first.start < second.end && second.start < first.end
}

/// The digits before and after the point that a number or a numeric-edited item holds.
fn places(item: &Item) -> Option<(i32, i32)> {
    let field =
        item.field.as_ref().filter(|field| matches!(field.category(), Category::Numeric | Category::NumericEdited))?;
    field.picture.as_ref().map(|(_, picture)| (picture.digits as i32 - picture.scale, picture.scale))
}

/// What a move may drop.
fn loss(data: &Data, from: &Expr, to: &Place) -> Option<String> {
    let receiver = Some(&data[to.item]).filter(|_| !to.is_slice())?;
    let target = receiver.spelled();
    let (source, size, digits, is_signed) = match from {
        Expr::Read(from) if !from.is_slice() => {
            let sender = &data[from.item];
            let size = sender.format().map_or(sender.size, |format| format.digits.into());
            (
                sender.spelled().to_owned(),
                size,
                places(sender),
                sender.format().is_some_and(|format| format.is_signed()),
            )
        }
        Expr::Text(text) => ("the literal".to_owned(), text.trim_ascii_end().len(), None, false),
        Expr::Integer(value) if *value != 0 => {
            let length = value.unsigned_abs().ilog10() + 1;
            (value.to_string(), length as usize, Some((length as i32, 0)), *value < 0)
        }
        Expr::Decimal(value) => {
            let (whole, fraction) = value.split_once('.').unwrap_or((value, ""));
            let digits =
                (whole.trim_start_matches(['-', '0']).len() as i32, fraction.trim_end_matches('0').len() as i32);
            (value.clone(), 0, Some(digits), value.starts_with('-'))
        }
        _ => return None,
    };
    let Some((whole, fraction)) = places(receiver) else {
        let is_cut = receiver.format().is_none() && size > receiver.size;
        return is_cut.then(|| format!("{target} takes {} of the {size} characters of {source}", receiver.size));
    };
    let (sent_whole, sent_fraction) = digits.unwrap_or((size as i32, 0));
    let losses = [
        (sent_whole > whole, "high-order digits"),
        (sent_fraction > fraction, "decimal places"),
        (is_signed && receiver.format().is_some_and(|format| !format.is_signed()), "sign"),
    ];
    let lost: Vec<_> = losses.into_iter().filter(|(is_lost, _)| *is_lost).map(|(_, what)| what).collect();
    (!lost.is_empty()).then(|| format!("{target} may lose the {} of {source}", lost.join(" and the ")))
}
