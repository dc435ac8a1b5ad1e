//! The built-in routines of the terminal.

use crate::model::{Argument, Block, Callee, Expr, Stmt};
use crate::routines::OF_THE_TERMINAL;
use crate::semantics::{Checked, fail};
use cobol_syntax::Span;

/// What a CALL does, if it names one of these routines.
pub fn routine(callee: &Callee, arguments: &[Argument], span: Span) -> Checked<Option<Block>> {
    use Argument::{Content, Reference};
    let Callee::Named(Expr::Text(name)) = callee else { return Ok(None) };
    if !OF_THE_TERMINAL.iter().any(|known| known.chars().eq(name.iter().copied().map(char::from))) {
        return Ok(None);
    }
    let run = |function, arguments: &[Expr]| vec![Stmt::run(Expr::call(function, arguments))];
    Ok(Some(match (&name[..], arguments) {
        (b"CBL_ALARM_SOUND" | b"CBL_BELL_SOUND" | b"\xe5", _) => run("screens::bell", &[]),
        (b"\xe4", _) => run("screens::clear", &[]),
        (b"CBL_GET_CSR_POS", [Reference(place)]) => run("screens::get_cursor_position", std::slice::from_ref(place)),
        (b"CBL_SET_CSR_POS", [Reference(Expr::Lend(place))]) => run("screens::set_cursor_position", &[place.read()]),
        (b"CBL_SET_CSR_POS", [Content(place)]) => run("screens::set_cursor_position", std::slice::from_ref(place)),
        (b"CBL_READ_KBD_CHAR", [Reference(key)]) => run("screens::read_key", std::slice::from_ref(key)),
        (b"CBL_GET_SCR_SIZE", [Reference(Expr::Lend(lines)), Reference(Expr::Lend(columns))]) => vec![
            Stmt::store(lines.clone(), Expr::call("screens::lines", [])),
            Stmt::store(columns.clone(), Expr::call("screens::columns", [])),
        ],
        (b"CBL_GET_SCR_SIZE", _) => return fail(span, "this routine takes two items, for the lines and the columns"),
        _ => return fail(span, "this routine takes one item"),
    }))
}
