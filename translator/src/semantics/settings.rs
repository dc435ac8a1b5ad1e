//! The Configuration Section.

use super::symbols::Symbol;
use super::{Checked, Checker, fail, require, unsupported};
use crate::model::{Block, Comments, Constant, ConstantId, Expr, Stmt};
use cobol_syntax::ast::{AlphabetDefinition, Expression, ExpressionKind, Literal, Name, Range, Setting};

/// The Latin-1 character at each position of EBCDIC code page 500.
const EBCDIC: &[u8; 256] = b"\
    \x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\
    \x1c\x1d\x1e\x1f\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\x90\x91\x16\x93\x94\x95\x96\x04\
    \x98\x99\x9a\x9b\x14\x15\x9e\x1a \xa0\xe2\xe4\xe0\xe1\xe3\xe5\xe7\xf1[.<(+!&\xe9\xea\xeb\xe8\xed\xee\xef\xec\xdf]$*);^\
    -/\xc2\xc4\xc0\xc1\xc3\xc5\xc7\xd1\xa6,%_>?\xf8\xc9\xca\xcb\xc8\xcd\xce\xcf\xcc`:#@'=\"\
    \xd8abcdefghi\xab\xbb\xf0\xfd\xfe\xb1\xb0jklmnopqr\xaa\xba\xe6\xb8\xc6\xa4\xb5~stuvwxyz\xa1\xbf\xd0\xdd\xde\xae\
    \xa2\xa3\xa5\xb7\xa9\xa7\xb6\xbc\xbd\xbe\xac|\xaf\xa8\xb4\xd7{ABCDEFGHI\xad\xf4\xf6\xf2\xf3\xf5\
    }JKLMNOPQR\xb9\xfb\xfc\xf9\xfa\xff\\\xf7STUVWXYZ\xb2\xd4\xd6\xd2\xd3\xd50123456789\xb3\xdb\xdc\xd9\xda\x9f";

#[derive(Clone, Default)]
pub struct Settings {
    /// The PROGRAM COLLATING SEQUENCE, unless it is the native one.
    pub collating: Option<ConstantId>,
    /// The characters that LOW-VALUE and HIGH-VALUE stand for in that sequence.
    pub extremes: Option<(u8, u8)>,
    pub is_debugging: bool,
    pub designators: super::designators::Designators,
    /// The literal of DATE IS.
    pub date_format: Option<Vec<u8>>,
    pub screen: super::screens::ScreenSettings,
    /// Whether every intrinsic function may drop the word FUNCTION, and else those that may.
    pub has_all_intrinsics: bool,
    pub functions: Vec<String>,
    /// The user-defined functions that have another name outside the program.
    pub aliases: Vec<(String, String)>,
    /// Whether statements note their exceptions for `FUNCTION EXCEPTION-STATUS`.
    pub notes_exceptions: bool,
    /// The entries that have a picture of `N`.
    pub national: Vec<cobol_syntax::Span>,
    pub split_keys: Vec<super::split_keys::SplitKey>,
    /// Each GLOBAL record that has no storage of its own, with the pointer by which contained programs find it.
    pub exported: Vec<(crate::model::ItemId, crate::model::ItemId)>,
    /// Comments that head nothing which is translated.
    pub comments: Comments,
}

/// The number of a switch such as `SWITCH-1`, `SW-1` or `UPSI-0`.
pub fn switch_number(device: &str) -> Option<i64> {
    let number = ["SWITCH-", "SW-", "UPSI-"].iter().find_map(|prefix| device.strip_prefix(prefix))?;
    number.parse().ok().filter(|number| (0..=36).contains(number))
}

impl Checker<'_> {
    pub(super) fn apply_settings(&mut self) {
        // An alphabet may be named before it is described.
        let uses_alphabet =
            |setting: &&Setting| matches!(setting, Setting::CollatingSequence(_) | Setting::Symbolic { .. });
        let (later, sooner): (Vec<_>, Vec<_>) = self.tree.settings.iter().partition(uses_alphabet);
        for setting in sooner.into_iter().chain(later) {
            let outcome = self.apply(setting);
            self.report(outcome);
        }
    }

    fn apply(&mut self, setting: &Setting) -> Checked {
        match setting {
            Setting::DebuggingMode => self.settings.is_debugging = true,
            Setting::CollatingSequence(name) => {
                let (alphabet, order) = self.alphabet(name)?;
                self.settings.collating = alphabet;
                self.settings.extremes = alphabet.and(order.first().copied().zip(order.last().copied()));
            }
            Setting::Device { device, mnemonic, statuses } => {
                if let Some(mnemonic) = mnemonic {
                    self.define(&mnemonic.text, Symbol::Device(device.text.clone()), true);
                }
                for (is_on, name) in statuses {
                    let Some(number) = switch_number(&device.text) else {
                        return fail(device.span, format!("`{device}` is not a switch"));
                    };
                    self.define(&name.text, Symbol::SwitchStatus(number, *is_on), true);
                }
            }
            Setting::Alphabet(name, definition) => self.define_alphabet(name, definition)?,
            Setting::Symbolic { groups, alphabet } => {
                let order = alphabet.as_ref().map(|name| self.alphabet(name)).transpose()?.map(|(_, order)| order);
                for (names, positions) in groups {
                    require(
                        names.len() == positions.len(),
                        names[0].span,
                        "each symbolic character needs one position",
                    )?;
                    for (name, &position) in names.iter().zip(positions) {
                        require((1..=256).contains(&position), name.span, "a character's position is from 1 to 256")?;
                        let at = position as usize - 1;
                        self.define(
                            &name.text,
                            Symbol::Character(order.as_ref().map_or(self.character_at(at as u8), |order| order[at])),
                            true,
                        );
                    }
                }
            }
            Setting::Class(name, members) => self.define_class(name, members)?,
            Setting::Currency(sign) => match self.named_characters(sign)?[..] {
                [sign] => self.data.notation.currency = sign,
                _ => return unsupported(sign.span, "a currency sign of several characters"),
            },
            Setting::DecimalComma => self.data.notation.decimal_comma = true,
            Setting::DateFormat(format) => self.set_date_format(format)?,
            Setting::FunctionAs(name, alias) => {
                self.settings.functions.push(name.text.clone());
                self.settings.aliases.push((name.text.clone(), alias.to_ascii_uppercase()));
            }
            Setting::AllIntrinsics => self.settings.has_all_intrinsics = true,
            Setting::Functions(names) => self.settings.functions.extend(names.iter().map(|name| name.text.clone())),
            Setting::Select(_)
            | Setting::Screen(_)
            | Setting::SameRecordArea(_)
            | Setting::SameArea(_)
            | Setting::Documentary => {}
        }
        Ok(())
    }

    fn add_constant(&mut self, name: &Name, type_name: &'static str, value: Expr) -> ConstantId {
        let (name, depth) = (name.text.clone(), self.data.depth);
        self.data.constants.push(Constant { name, comments: Vec::new(), value, type_name: Some(type_name), depth });
        ConstantId(self.data.constants.len() - 1)
    }

    fn define_alphabet(&mut self, name: &Name, definition: &AlphabetDefinition) -> Checked {
        let mut steps: Vec<(&'static str, Vec<u8>)> = Vec::new();
        match definition {
            AlphabetDefinition::Native => {}
            AlphabetDefinition::Ascii if self.data.is_ebcdic => steps.push(("then", (0..=0x7f).collect())),
            AlphabetDefinition::Ascii => {}
            AlphabetDefinition::Ebcdic if self.data.is_ebcdic => {}
            AlphabetDefinition::Ebcdic if self.dialect.mainframe.obeys_cards => {
                steps.push(("then", cobol_picture::ebcdic::TO_LATIN.into()))
            }
            AlphabetDefinition::Ebcdic => steps.push(("then", EBCDIC.into())),
            AlphabetDefinition::Listed(entries) => {
                for (range, equals) in entries {
                    match steps.last_mut() {
                        Some(("then", listed)) => listed.extend(self.run(range)?),
                        _ => steps.push(("then", self.run(range)?)),
                    }
                    if !equals.is_empty() {
                        steps.push((
                            "also",
                            equals
                                .iter()
                                .map(|equal| self.named_characters(equal))
                                .collect::<Checked<Vec<_>>>()?
                                .concat(),
                        ));
                    }
                }
            }
        }
        let mut order: Vec<u8> = steps.iter().flat_map(|(_, listed)| listed).copied().collect();
        let unlisted: Vec<u8> =
            (0..=255).map(|at| self.character_at(at)).filter(|byte| !order.contains(byte)).collect();
        order.extend(unlisted);
        require(order.len() == 256, name.span, "this alphabet lists a character twice")?;
        let alphabet = (!steps.is_empty()).then(|| {
            let extend = |alphabet: Expr, (step, listed)| alphabet.method(step, [Expr::Bytes(listed)]);
            self.add_constant(name, "Alphabet", steps.into_iter().fold(Expr::call("Alphabet::native", []), extend))
        });
        self.define(&name.text, Symbol::Alphabet(alphabet, order), true);
        Ok(())
    }

    fn define_class(&mut self, name: &Name, members: &[Range]) -> Checked {
        let (mut singles, mut ranges) = (Vec::new(), Vec::new());
        for member in members {
            let run = self.run(member)?;
            let position = |character: &&u8| self.position_of(**character);
            match (&member.high, run.iter().min_by_key(position), run.iter().max_by_key(position)) {
                (Some(_), Some(&low), Some(&high)) => ranges.push([Expr::Byte(low), Expr::Byte(high)]),
                _ => singles.extend(run),
            }
        }
        let class = Expr::call("Class::of", [Expr::Bytes(singles)]);
        let class = self.add_constant(
            name,
            "Class",
            ranges.into_iter().fold(class, |class, ends| class.method("through", ends)),
        );
        self.define(&name.text, Symbol::Class(class), true);
        Ok(())
    }

    /// Tells the runtime how the program writes numbers.
    pub(super) fn prologue(&self) -> Block {
        let notation = self.data.notation;
        let comma = notation.decimal_comma.then(|| Expr::call("use_decimal_comma", []));
        let currency =
            (notation.currency != b'$').then(|| Expr::call("use_currency_sign", [Expr::Text(vec![notation.currency])]));
        let signs = self.dialect.mainframe.displays_separate_signs.then(|| Expr::call("display_separate_signs", []));
        comma.into_iter().chain(currency).chain(signs).map(Stmt::run).collect()
    }
}

impl Checker<'_> {
    /// The characters of a literal in SPECIAL-NAMES, where a number is a position counted from 1.
    fn named_characters(&self, literal: &Expression) -> Checked<Vec<u8>> {
        Ok(match &literal.kind {
            ExpressionKind::Literal(Literal::Text(text)) => text.clone(),
            ExpressionKind::Literal(Literal::Number(digits)) => match digits.parse::<u16>() {
                Ok(position @ 1..=256) => vec![self.character_at((position - 1) as u8)],
                _ => return fail(literal.span, "a character's position is from 1 to 256"),
            },
            ExpressionKind::Literal(Literal::Zero) => vec![b'0'],
            ExpressionKind::Literal(Literal::Space) => vec![b' '],
            ExpressionKind::Literal(Literal::Quote) => vec![self.dialect.mainframe.quote],
            ExpressionKind::Literal(Literal::LowValue | Literal::Null) => vec![0],
            ExpressionKind::Literal(Literal::HighValue) => vec![self.character_at(0xff)],
            _ => return fail(literal.span, "expected a literal"),
        })
    }

    fn run(&self, range: &Range) -> Checked<Vec<u8>> {
        let (low, Some(high)) = (self.named_characters(&range.low)?, &range.high) else {
            return self.named_characters(&range.low);
        };
        match (&low[..], &self.named_characters(high)?[..]) {
            (&[first], &[last]) => {
                let (first, last) = (self.position_of(first), self.position_of(last));
                Ok((first..=last)
                    .chain((last..=first).rev().filter(|_| last < first))
                    .map(|at| self.character_at(at))
                    .collect())
            }
            _ => fail(high.span, "each end of THRU is one character"),
        }
    }
}
