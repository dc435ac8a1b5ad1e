//! A CALL of a built-in routine, as a call of its function in the runtime.

use super::Nested;
use crate::model::{self, Block, Expr, Kind, Place, Stmt};
use crate::routines::Parameter::{Changed, Number, Optional, Read, Unused};
use crate::routines::{NEXT_OPTION, ROUTINES};
use crate::semantics::{Checked, Checker, fail};
use cobol_syntax::ast::{Argument, Event, Expression, ExpressionKind, Literal, Operator};

/// The position of a routine's count of bytes among its operands, and those of the buffers that it applies to.
fn counted(function: &str) -> Option<(usize, &'static [usize])> {
    match function.strip_prefix("routines::")? {
        "bit_not" | "to_upper" | "to_lower" => Some((1, &[0])),
        "read_file" => Some((2, &[4])),
        "write_file" => Some((2, &[3])),
        other => other.starts_with("bit_").then_some((2, &[0, 1])),
    }
}

/// `CBL_GC_GETOPT` stores into three items, which may overlap. Gives those steps, and the routine's result.
fn next_option(operands: &[Expr]) -> (Block, Expr) {
    let (option, at) = (Expr::Local("option"), |position: usize| operands[position].clone());
    let found = Kind::Let { name: "option", is_mutable: true, value: Expr::call(NEXT_OPTION, [0, 1, 3].map(at)) };
    let steps = [("row_in", 2), ("code_in", 4), ("value_in", 5)];
    let steps = steps.map(|(step, position)| Stmt::run(option.clone().method(step, [at(position)])));
    ([found.into()].into_iter().chain(steps).collect(), option.method("finish", []))
}

impl Checker<'_> {
    /// A routine gets an address and a count, so it has the rest of the record unless the count is known to fit the item.
    fn widen_buffers(&self, function: &str, operands: &mut [Expr]) {
        let Some((count, buffers)) = counted(function) else { return };
        let count = if let Expr::Integer(count) = *self.looked_up(&operands[count]) { count } else { i64::MAX };
        for &buffer in buffers {
            let (Expr::Read(place) | Expr::Lend(place)) = &mut operands[buffer] else { continue };
            let (data, item) = (&self.data, &self.data[place.item]);
            let Some(record) = data.lineage(place.item).last().filter(|&record| data[record].occurs.is_none()) else {
                continue;
            };
            let length = match place.part[..] {
                [] => item.size as i64,
                [_, Expr::Integer(length)] => length,
                _ => 0,
            };
            if count <= length
                || (record == place.item && place.part.len() < 2)
                || data.sliding_areas.contains(&item.area)
            {
                continue;
            }
            let steps = data.tables(place.item).into_iter().map(|table| data[table].size as i64).chain([1]);
            let (mut first, mut start) = ((item.offset - data[record].offset) as i64 + 1, Vec::new());
            for (position, step) in place.subscripts.iter().chain(place.part.first()).zip(steps) {
                match position {
                    Expr::Integer(position) => first += (position - 1) * step,
                    position => {
                        first -= step;
                        let scaled = || position.clone().binary(Operator::Multiply, Expr::Integer(step));
                        start.push(if step == 1 { position.clone() } else { scaled() });
                    }
                }
            }
            let moved = start.into_iter().reduce(|sum, term| sum.binary(Operator::Add, term));
            let start = match moved {
                None => Expr::Integer(first),
                Some(moved) if first == 0 => moved,
                Some(moved) if first < 0 => moved.binary(Operator::Subtract, Expr::Integer(-first)),
                Some(moved) => moved.binary(Operator::Add, Expr::Integer(first)),
            };
            *place = Place { part: vec![start], ..Place::whole(record) };
        }
    }

    /// Gives nothing if the program is not a built-in routine.
    pub(super) fn built_in_routine(
        &mut self,
        program: &Expression,
        using: &[Argument],
        returning: Option<&Expression>,
        nested: &mut Nested<'_>,
    ) -> Checked<Option<Block>> {
        let name = self.operand(program)?.expr;
        let Expr::Text(name) = self.looked_up(&name) else { return Ok(None) };
        let name: String = name.trim_ascii().iter().copied().map(char::from).collect();
        let found = ROUTINES.iter().find(|(names, ..)| names.split(' ').any(|known| known == name));
        let Some(&(_, function, parameters)) = found else { return Ok(None) };
        let mut operands = Vec::new();
        for (at, parameter) in parameters.iter().enumerate() {
            operands.push(match (parameter, using.get(at).and_then(|argument| argument.item.as_ref())) {
                (Unused, _) => continue,
                (Optional(default), None) => Expr::text(default),
                (_, None) => return fail(program.span, format!("`{name}` needs {} arguments", parameters.len())),
                (Number, Some(item)) => self.number(item)?,
                (Changed, Some(item)) => Expr::Lend(Place { up_to: None, ..self.variable(item)? }),
                (Read | Optional(_), Some(item)) if matches!(item.kind, ExpressionKind::Literal(Literal::Zero)) => {
                    Expr::Integer(0)
                }
                (Read | Optional(_), Some(item)) => self.operand(item)?.expr,
            });
        }
        self.widen_buffers(function, &mut operands);
        // Reading may change the offset too, and Rust cannot lend two items that may overlap.
        let size = match &operands[..] {
            [handle, Expr::Read(offset), _, flags, _]
                if function == "routines::read_file" && *flags != Expr::Integer(0) =>
            {
                Some(Expr::call("routines::file_size", [handle.clone(), flags.clone(), Expr::Lend(offset.clone())]))
            }
            _ => None,
        };
        let lends = parameters.iter().any(|parameter| matches!(parameter, Changed));
        let (mut block, call) =
            if function == NEXT_OPTION { next_option(&operands) } else { (Vec::new(), Expr::call(function, operands)) };
        block.extend(match returning {
            None => vec![Stmt::run(Expr::call("set_return_code", [call]))],
            Some(result) => match self.store_result(result, if lends { Expr::Local("code") } else { call.clone() })? {
                Some(store) if lends => vec![Stmt::bind("code", call), store],
                Some(store) => vec![store],
                None => vec![Stmt::run(call)],
            },
        });
        block.extend(size.map(Stmt::run));
        let handlers = nested.handlers(&[Event::Exception, Event::Overflow]);
        block.extend(model::comments_of(&handlers.on.unwrap_or_default()));
        block.extend(handlers.not_on.unwrap_or_default());
        Ok(Some(block))
    }
}
