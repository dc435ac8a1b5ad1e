//! Prepares the literals of a system whose storage is EBCDIC.
//!
//! Until now each has had a byte of Latin-1 for each character. The runtime converts a string, but not a byte string.
//! So what reads as text becomes a string, in UTF-8, and everything else becomes the bytes that are stored.

use super::Unit;
use crate::model::{self, Expr};
use cobol_picture::ebcdic;

fn stored(latin: &[u8]) -> Vec<u8> {
    latin.iter().map(|&byte| ebcdic::FROM_LATIN[usize::from(byte)]).collect()
}

fn convert_literal(expr: &mut Expr) {
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte);
    // Other letters and signs show as themselves among plain letters. Alone, they are most likely binary data.
    let is_word = |text: &[u8]| {
        text.iter().filter(|byte| byte.is_ascii_alphabetic()).count() > 1
            && text.iter().all(|byte| {
                is_plain(byte)
                    || "£¥§°€".contains(ebcdic::character_of(*byte))
                    || (*byte >= 0xc0 && char::from(*byte).is_alphabetic())
            })
    };
    match expr {
        Expr::Text(text) if text.iter().all(is_plain) => {}
        Expr::Text(text) if is_word(text) => {
            *text = text.iter().map(|&byte| ebcdic::character_of(byte)).collect::<String>().into_bytes();
        }
        Expr::Text(bytes) | Expr::Bytes(bytes) => *expr = Expr::Bytes(stored(bytes)),
        Expr::Byte(byte) => *byte = ebcdic::FROM_LATIN[usize::from(*byte)],
        // Of Rust's strings, only a literal can be an operand.
        Expr::Call("Program::name_at", _) => {
            *expr = Expr::call("cobol_rt::Chars::from", [expr.clone().method("as_str", [])])
        }
        _ => {}
    }
}

pub fn convert(unit: &mut Unit) {
    let convert = |expr: &mut Expr| expr.walk_mut(&mut convert_literal);
    let program = &mut unit.program;
    for block in unit.flow.functions.iter_mut().map(|function| &mut function.body).chain([&mut program.prologue]) {
        model::walk_mut(block, &mut |stmt| stmt.exprs_mut().into_iter().for_each(convert));
    }
    let data = &mut program.data;
    data.items.iter_mut().flat_map(|item| &mut item.value).for_each(convert);
    data.constants.iter_mut().map(|constant| &mut constant.value).for_each(convert);
    for condition in &mut data.conditions {
        let values = condition.values.iter_mut().flat_map(|(low, high)| high.iter_mut().chain([low]));
        values.chain(&mut condition.when_false).for_each(convert);
    }
}
