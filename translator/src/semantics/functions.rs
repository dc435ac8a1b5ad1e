//! Calls of intrinsic functions, and the registers that are only read.

use super::constants::number;
use super::operands::{Class, Operand};
use super::{Checked, Checker, fail, require, symbols};
use crate::intrinsics::{self, Form, Parameter};
use crate::model::{Expr, Place};
use cobol_syntax::ast::{Expression, ExpressionKind, Name, Part, Reach, Reference};

/// One argument, or all the elements that the subscript ALL stands for.
enum Argument {
    One(Operand),
    /// An iterator over the elements.
    Every(Expr, Class),
}

impl Argument {
    fn is_numeric(&self) -> bool {
        let (Self::One(Operand { class, .. }) | Self::Every(_, class)) = self;
        class.is_numeric() || matches!(class, Class::Zero | Class::Pointer)
    }
}

fn fits(form: &Form, arguments: &[Argument]) -> bool {
    let takes_list = matches!(form.parameters.last(), Some(Parameter::Numbers | Parameter::Texts));
    let counts_agree =
        arguments.len() == form.parameters.len() || (takes_list && arguments.len() > form.parameters.len());
    let parameters = form.parameters.iter().chain(form.parameters.last().into_iter().cycle());
    counts_agree
        && arguments.iter().zip(parameters).all(|(argument, parameter)| match parameter {
            Parameter::Numbers => argument.is_numeric(),
            Parameter::Texts => true,
            _ if matches!(argument, Argument::Every(..)) => false,
            Parameter::Number => argument.is_numeric(),
            Parameter::Text | Parameter::Any => true,
        })
}

/// Takes the text that stands where a function wants a number for the number that it spells.
fn read_as_numbers(forms: &[Form], arguments: &mut [Argument]) {
    let form = forms.iter().find(|form| form.parameters.len() == arguments.len());
    for (argument, parameter) in arguments.iter_mut().zip(form.map_or(&[][..], |form| form.parameters)) {
        if let (Argument::One(operand), Parameter::Number) = (argument, parameter)
            && matches!(operand.class, Class::Text | Class::Group | Class::NumberEdited)
        {
            *operand = Operand::new(Expr::Function("numval", vec![operand.expr.clone()]), Class::Number, operand.span);
        }
    }
}

fn passed(operand: Operand, parameter: Parameter) -> Expr {
    match parameter {
        Parameter::Number | Parameter::Numbers if operand.class == Class::Zero => Expr::Integer(0),
        Parameter::Text | Parameter::Texts => operand.into_text().expr,
        _ => operand.expr,
    }
}

fn list(arguments: impl Iterator<Item = Argument>, parameter: Parameter) -> Expr {
    arguments.fold(Expr::Macro("list", Vec::new()), |list, argument| match (list, argument) {
        (Expr::Macro(name, mut listed), Argument::One(operand)) => {
            listed.push(passed(operand, parameter));
            Expr::Macro(name, listed)
        }
        (list, Argument::One(operand)) => list.method("with", [passed(operand, parameter)]),
        (list, Argument::Every(elements, _)) => list.method("with_all", [elements]),
    })
}

fn compiled_at(format: &str) -> Expr {
    Expr::call("clock::rewritten", [Expr::Macro("when_compiled", Vec::new()), Expr::text(format)])
}

impl Checker<'_> {
    /// What a name that the program does not declare stands for, if anything.
    pub(super) fn undeclared(&mut self, reference: &Reference) -> Checked<Option<Operand>> {
        let Reference { name: qualified, subscripts, part } = reference;
        let (name, span) = (&qualified.name, qualified.name.span);
        if let Some(register) =
            self.mainframe_clock(name).or_else(|| self.clock_register(name)).filter(|_| subscripts.is_empty())
        {
            return self.modified(register, part.as_deref()).map(Some);
        }
        if name.text == "LINAGE-COUNTER" {
            let files = match qualified.qualifiers.first() {
                Some(file) => vec![self.file(file)?],
                None => self.data.file_ids().collect(),
            };
            return match files.into_iter().filter(|&file| self.data[file].linage.is_some()).collect::<Vec<_>>()[..] {
                [file] => Ok(Some(Operand::new(Expr::Query(file).method("linage_counter", []), Class::Integer, span))),
                _ => fail(span, "LINAGE-COUNTER needs exactly one file with a LINAGE clause; say which with `OF`"),
            };
        }
        let register = match name.text.as_str() {
            "NUMBER-OF-CALL-PARAMETERS" => Some((Expr::call("linkage::count", []), Class::Integer)),
            "WHEN-COMPILED" if !self.settings.has_all_intrinsics => {
                Some((compiled_at("%d/%m/%y%H.%M.%S"), Class::Text))
            }
            _ => None,
        };
        if let Some((value, class)) = register {
            return self.modified(Operand::new(value, class, span), part.as_deref()).map(Some);
        }
        let is_known =
            intrinsics::find(&name.text).is_some() || intrinsics::OF_THE_PROGRAM.contains(&name.text.as_str());
        if (self.settings.has_all_intrinsics && is_known) || self.settings.functions.contains(&name.text) {
            return self.function(name, subscripts, None, part.as_deref()).map(Some);
        }
        Ok(None)
    }

    pub(super) fn function(
        &mut self,
        name: &Name,
        arguments: &[Expression],
        trim: Option<Reach>,
        part: Option<&Part>,
    ) -> Checked<Operand> {
        require(trim.is_none() || name.text == "TRIM", name.span, "only TRIM takes LEADING or TRAILING")?;
        let operand = match (name.text.as_str(), arguments, self.settings.collating) {
            ("LENGTH", [measured], _) if let Some(size) = self.national_size(measured) => {
                number(&(size / 2).to_string(), name.span)?
            }
            ("LENGTH" | "BYTE-LENGTH" | "LENGTH-AN", [measured], _) => self.length(measured)?,
            ("WHEN-COMPILED", [], _) => Operand::new(Expr::Macro("when_compiled", Vec::new()), Class::Text, name.span),
            (function, [], _)
                if intrinsics::OF_THE_PROGRAM.contains(&function)
                    && let Some((value, class)) = self.run_state(function) =>
            {
                Operand::new(value, class, name.span)
            }
            ("HIGHEST-ALGEBRAIC" | "LOWEST-ALGEBRAIC", [item], _) => self.limit_of(item, name.text.starts_with('H'))?,
            ("ORD", [character], Some(alphabet)) => Operand::new(
                Expr::Constant(alphabet).method("ord", [self.characters(character)?]),
                Class::Integer,
                name.span,
            ),
            ("CHAR", [position], Some(alphabet)) => Operand::new(
                Expr::Constant(alphabet).method("character", [self.number(position)?]),
                Class::Text,
                name.span,
            ),
            _ if let Some(function) = self.user_function(name) => {
                let class = if part.is_some() { Class::Text } else { Class::Number };
                Operand::new(self.function_call(&function, arguments)?, class, name.span)
            }
            _ => self.intrinsic(name, arguments, trim)?,
        };
        self.modified(operand, part)
    }

    /// The size of a whole item that has a picture of `N`.
    fn national_size(&self, measured: &Expression) -> Option<usize> {
        let reference = measured.as_reference().filter(|reference| reference.part.is_none())?;
        let symbols::Symbol::Item(item) = self.find(&reference.name)? else { return None };
        self.settings.national.contains(&self.data[item].span).then_some(self.data[item].size)
    }

    /// The functions about the program and its last exception.
    fn run_state(&self, function: &str) -> Option<(Expr, Class)> {
        let text = match function {
            "MODULE-DATE" => return Some((Expr::Function("numval", vec![compiled_at("%Y%m%d")]), Class::Integer)),
            "MODULE-TIME" => return Some((Expr::Function("numval", vec![compiled_at("%H%M%S")]), Class::Integer)),
            "MODULE-FORMATTED-DATE" => compiled_at("%b %d %Y %H:%M:%S"),
            "MODULE-ID" => Expr::text(&self.tree.external_name),
            "MODULE-SOURCE" => Expr::text(&self.text.files.first()?.path.file_name()?.to_string_lossy()),
            "MODULE-PATH" => Expr::call("environment::program_path", []),
            "MODULE-CALLER-ID" => Expr::call("linkage::caller", []),
            "EXCEPTION-STATUS" => Expr::call("exceptions::status", []),
            "EXCEPTION-FILE" => Expr::call("exceptions::file", []),
            // Only a build for debugging records where an exception arose.
            "EXCEPTION-LOCATION" => Expr::text(" "),
            "EXCEPTION-STATEMENT" => Expr::Text(vec![b' '; 31]),
            _ => return None,
        };
        Some((text, Class::Text))
    }

    fn intrinsic(&mut self, name: &Name, arguments: &[Expression], trim: Option<Reach>) -> Checked<Operand> {
        let Some(intrinsic) = intrinsics::find(&name.text) else {
            let known: Vec<String> = intrinsics::ALL.iter().map(|intrinsic| intrinsic.name.to_owned()).collect();
            let help = symbols::undefined(&name.clone().into(), known.iter()).help;
            return Err(cobol_syntax::Diagnostic {
                help,
                ..cobol_syntax::Diagnostic::unsupported(name.span, format_args!("FUNCTION {name}"))
            });
        };
        let mut given = Vec::new();
        for argument in arguments {
            self.arguments(argument, &mut given)?;
        }
        if !self.dialect.is_strict && !intrinsic.forms.iter().any(|form| fits(form, &given)) {
            read_as_numbers(intrinsic.forms, &mut given);
        }
        let Some(form) = intrinsic.forms.iter().find(|form| fits(form, &given)) else {
            return fail(name.span, format!("FUNCTION {name} does not take arguments of this number or class"));
        };
        let is_ranking = ["MAX", "MIN", "ORD-MAX", "ORD-MIN"].contains(&intrinsic.name);
        let is_uniform = given.iter().all(Argument::is_numeric) || !given.iter().any(Argument::is_numeric);
        self.standard_requires(!is_ranking || is_uniform, name.span, "this function may not mix numbers and text")?;
        if let Some(Argument::One(format)) = given.first() {
            self.check_date_format(intrinsic.name, format)?;
        }
        let (mut given, mut operands) = (given.into_iter(), Vec::new());
        for &parameter in form.parameters {
            if matches!(parameter, Parameter::Numbers | Parameter::Texts) {
                operands.push(list(given.by_ref(), parameter));
            } else if let Some(Argument::One(operand)) = given.next() {
                operands.push(passed(operand, parameter));
            }
        }
        let rust = match trim {
            Some(Reach::Leading) => "trim_leading",
            Some(_) => "trim_trailing",
            None => form.rust,
        };
        let class = match form.result {
            intrinsics::Class::Number => Class::Number,
            intrinsics::Class::Integer => Class::Integer,
            intrinsics::Class::Text => Class::Text,
        };
        Ok(Operand::new(Expr::Function(rust, operands), class, name.span))
    }

    /// Checks the first argument of a function, if that is a format of dates and times and is a literal.
    fn check_date_format(&self, function: &str, format: &Operand) -> Checked {
        let Expr::Text(text) = self.looked_up(&format.expr) else { return Ok(()) };
        let (has_date, has_time) = (text.starts_with(b"Y"), text.contains(&b's'));
        let (fits, wanted, example) = match function {
            "FORMATTED-DATE" => (!has_time, "a date", "YYYY-MM-DD"),
            "FORMATTED-TIME" => (!has_date, "a time", "hh:mm:ss"),
            "FORMATTED-DATETIME" | "FORMATTED-CURRENT-DATE" => (true, "a date and a time", "YYYY-MM-DDThh:mm:ss"),
            "INTEGER-OF-FORMATTED-DATE" => (has_date, "a date", "YYYY-MM-DD"),
            "SECONDS-FROM-FORMATTED-TIME" => (has_time, "a time", "hh:mm:ss"),
            "TEST-FORMATTED-DATETIME" => (true, "a date or a time", "YYYY-MM-DD"),
            _ => return Ok(()),
        };
        let with_point = |&byte: &u8| match byte {
            b',' if self.data.notation.decimal_comma => b'.',
            b'.' if self.data.notation.decimal_comma => b',',
            other => other,
        };
        // The runtime gives nothing for a format that it does not know.
        let sample = cobol_rt::functions::formatted_date(&Vec::from_iter(text.iter().map(with_point))[..], 1);
        let fault = format!("FUNCTION {function} needs the format of {wanted}, such as `{example}`");
        require(fits && cobol_rt::Source::length(&sample) > 0, format.span, &fault)
    }

    /// Adds what one written argument stands for.
    fn arguments(&mut self, argument: &Expression, given: &mut Vec<Argument>) -> Checked {
        let is_every = |subscript: &Expression| matches!(subscript.kind, ExpressionKind::EveryElement);
        let Some((reference, at)) = argument
            .as_reference()
            .and_then(|reference| Some((reference, reference.subscripts.iter().position(is_every)?)))
        else {
            given.push(Argument::One(self.operand(argument)?));
            return Ok(());
        };
        let item = self.item(&reference.name)?;
        let with_subscript = |element: usize| {
            let mut reference = reference.clone();
            reference.subscripts[at] = Expression::integer(element as u64, argument.span);
            reference
        };
        let table = self.data.tables(item).get(at).copied();
        let Some((table, occurs)) = table.and_then(|table| Some((table, self.data[table].occurs.clone()?))) else {
            return self.place(&with_subscript(1)).map(drop);
        };
        if !reference.subscripts[at + 1..].iter().any(is_every)
            && reference.part.is_none()
            && self.data.tables(item).len() == at + 1
        {
            let element = self.place(&with_subscript(1))?;
            let class = self.class_of(&element);
            let whole =
                Expr::Read(Place { item: table, subscripts: element.subscripts[..at].to_vec(), ..Place::whole(table) });
            let elements = match occurs.depending {
                Some(count) => whole.method("first", [Place::whole(count).read()]),
                None => whole.method("iter", []),
            };
            let elements =
                if item == table { elements } else { elements.method("map", [Expr::Selector(item, Some(table))]) };
            given.push(Argument::Every(elements, class));
            return Ok(());
        }
        require(
            occurs.depending.is_none() && occurs.most <= 1000,
            argument.span,
            "ALL is supported here only for a fixed table of at most 1,000 elements",
        )?;
        (1..=occurs.most).try_for_each(|element| self.arguments(&with_subscript(element).into(), given))
    }

    /// The highest or the lowest number that an item can hold.
    fn limit_of(&mut self, item: &Expression, is_highest: bool) -> Checked<Operand> {
        let place = self.variable(item)?;
        let field = self.data[place.item]
            .field
            .as_ref()
            .filter(|_| self.class_of(&place).is_numeric() || self.class_of(&place) == Class::NumberEdited);
        let (units, signed) = match field.map(|field| (field.format, &field.picture)) {
            Some((Some(format), _)) if !format.is_decimal() => {
                ((1_u128 << (8 * u32::from(format.size) - u32::from(format.is_signed()))) - 1, format.is_signed())
            }
            Some((_, Some((_, picture)))) => (10_u128.pow(picture.digits as u32) - 1, picture.signed),
            _ => return fail(item.span, "expected a numeric or numeric-edited item here"),
        };
        let is_binary = field.and_then(|field| field.format).is_some_and(|format| !format.is_decimal());
        let (sign, units) = if is_highest {
            ("", units)
        } else if signed {
            ("-", units + u128::from(is_binary))
        } else {
            ("", 0)
        };
        let scale = field.map_or(0, |field| field.scale());
        let mut digits = format!(
            "{units:0width$}{}",
            "0".repeat(scale.min(0).unsigned_abs() as usize),
            width = scale.max(0) as usize
        );
        if scale > 0 {
            digits.insert(digits.len() - scale as usize, '.');
        }
        number(&format!("{sign}{digits}"), item.span)
    }
}
