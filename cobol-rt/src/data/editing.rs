//! Editing a value into a picture such as `$$,$$9.99CR`, and reading it back.
//!
//! What the picture alone decides is worked out at compile time. At run time an edit copies a template, puts the
//! digits in their places, and blanks the positions before the first significant one.

use super::{charset, encoding, invalid};
use crate::Literal;
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use cobol_macros::hot;
use cobol_picture::{Editing, MAX_DIGITS, symbol};

pub struct Mask {
    pub(crate) symbols: &'static [u8],
    pub(crate) editing: Editing,
    /// A [`Plan`]'s templates, end to end.
    templates: &'static [u8],
    positions: &'static Positions,
}

/// Each look of a field. Those that depend on the sign are followed by their negative form.
const SHOWN: usize = 0;
const SUPPRESSED: usize = 2;
const ZERO: usize = 4;

pub(crate) struct Plan<const N: usize> {
    templates: [[u8; N]; 5],
    positions: Positions,
}

struct Positions {
    digits: [u8; MAX_DIGITS],
    /// By the number of leading zeros: where suppression stops, and where a floating symbol then stands.
    stops: [(u8, u8); MAX_DIGITS + 1],
}

#[hot]
const fn sign(editing: &Editing, symbol: u8, negative: bool) -> u8 {
    match symbol {
        b'$' => editing.currency,
        _ if negative => b'-',
        b'+' => b'+',
        _ => b' ',
    }
}

const fn shown(editing: &Editing, symbol: u8, negative: bool) -> u8 {
    match symbol {
        b'.' if editing.decimal_comma => b',',
        b',' if editing.decimal_comma => b'.',
        b'+' | b'-' | b'$' => sign(editing, symbol, negative),
        symbol::FLOAT => sign(editing, editing.floating, negative),
        b'C' | b'R' | b'D' | b'B' if !negative => b' ',
        _ => symbol,
    }
}

/// Draws the templates of a mask, which start as spaces.
const fn plan(symbols: &[u8], editing: Editing, templates: [&mut [u8]; 5]) -> Positions {
    let mut positions = Positions { digits: [0; MAX_DIGITS], stops: [(0, 0); MAX_DIGITS + 1] };
    let whole_digits = editing.digits as isize - editing.scale as isize;
    let (mut at, mut used, mut fill, mut suppressing, mut stop) = (0, 0, b' ', true, (0, 0));
    while at < symbols.len() && editing.digits > 0 {
        let symbol = symbols[at];
        let is_digit = matches!(symbol, symbol::DIGIT | symbol::SUPPRESSED);
        suppressing &= symbol != symbol::DIGIT && symbol != b'.' && !(is_digit && used as isize >= whole_digits);
        if is_digit {
            (positions.digits[used], positions.stops[used]) = (at as u8, stop);
            used += 1;
            fill = if editing.asterisks { b'*' } else { b' ' };
        }
        let is_blanked = matches!(symbol, symbol::SUPPRESSED | symbol::FLOAT | symbol::BLANK | b',');
        if suppressing {
            stop = (at as u8 + 1, if is_blanked { at as u8 } else { stop.1 });
        }
        let (positive, negative) = (shown(&editing, symbol, false), shown(&editing, symbol, true));
        (templates[SHOWN][at], templates[SHOWN + 1][at]) = (positive, negative);
        (templates[SUPPRESSED][at], templates[SUPPRESSED + 1][at]) =
            if is_blanked { (fill, fill) } else { (positive, negative) };
        if editing.asterisks {
            templates[ZERO][at] = if symbol == b'.' { positive } else { b'*' };
        }
        at += 1;
    }
    positions.stops[used] = stop;
    at = 0;
    while charset::IS_EBCDIC && at < 5 * symbols.len() {
        let character = &mut templates[at / symbols.len()][at % symbols.len()];
        *character = charset::stored(*character);
        at += 1;
    }
    positions
}

impl<const N: usize> Plan<N> {
    pub(crate) const fn new(symbols: &[u8; N], editing: Editing) -> Self {
        let mut templates = [[b' '; N]; 5];
        let [a, b, c, d, e] = &mut templates;
        let positions = plan(symbols, editing, [a, b, c, d, e]);
        Self { templates, positions }
    }
}

impl Mask {
    pub(crate) const fn new<const N: usize>(
        symbols: &'static [u8; N],
        editing: Editing,
        plan: &'static Plan<N>,
    ) -> Self {
        Self { symbols, editing, templates: plan.templates.as_flattened(), positions: &plan.positions }
    }

    /// The mask of a picture that is parsed at run time. It is kept for the rest of the run.
    #[cfg(feature = "screens")]
    pub(crate) fn leak(symbols: Vec<u8>, editing: Editing) -> &'static Self {
        let mut templates = [(); 5].map(|()| vec![b' '; symbols.len()]);
        let positions = Box::leak(Box::new(plan(&symbols, editing, templates.each_mut().map(Vec::as_mut_slice))));
        Box::leak(Box::new(Self { symbols: symbols.leak(), editing, templates: templates.concat().leak(), positions }))
    }

    #[hot]
    pub(crate) fn is_numeric(&self) -> bool {
        self.editing.digits > 0
    }

    pub(crate) fn edit_text(&self, field: &mut [u8], mut text: impl Iterator<Item = u8>) {
        for (place, &symbol) in field.iter_mut().zip(self.symbols) {
            *place = if symbol == symbol::CHARACTER {
                text.next().unwrap_or(charset::SPACE)
            } else {
                charset::stored(symbol)
            };
        }
    }

    /// Whether a digit that is lost under a trailing sign shows. It does not where every digit floats.
    pub(crate) fn may_trail(&self) -> bool {
        matches!(self.symbols.last(), Some(b'+' | b'-')) && (self.editing.floating == 0 || self.editing.has_fixed_digit)
    }

    /// Edits a number that is already at the mask's scale.
    #[hot]
    pub(crate) fn edit_number(&self, field: &mut [u8], number: Fitted) {
        self.edit_cut_number(field, number, false);
    }

    /// With `trails`, a digit was lost under the trailing sign, so the number does not count as zero.
    #[hot]
    pub(crate) fn edit_cut_number(&self, field: &mut [u8], number: Fitted, trails: bool) {
        let (editing, size) = (&self.editing, field.len());
        let magnitude = encoding::low_digits(number.magnitude, editing.digits);
        // A digit that is lost under a leading symbol still makes the zeros after it significant.
        let is_led = editing.floating != 0 || matches!(self.symbols[0], b'$' | b'+' | b'-');
        let spills = is_led && magnitude != number.magnitude && next_digit(number, editing.digits) != 0;
        let is_zero = magnitude == 0 && !spills && !trails;
        if is_zero && (editing.blank_when_zero || !editing.has_fixed_digit) {
            return field.copy_from_slice(&self.templates[ZERO * size..][..size]);
        }
        let negative = number.negative && !is_zero;
        let count = usize::from(editing.digits);
        let mut buffer = [0; MAX_DIGITS];
        let digits = &mut buffer[..count];
        encoding::to_zoned(digits, magnitude);
        field.copy_from_slice(&self.templates[(SHOWN + usize::from(negative)) * size..][..size]);
        for at in 0..count {
            field[usize::from(self.positions.digits[at])] = digits[at];
        }
        if spills || self.positions.stops[count].0 == 0 {
            return;
        }
        let (stop, floating) = self.positions.stops[count - significant_digits(magnitude)];
        let suppressed = &self.templates[(SUPPRESSED + usize::from(negative)) * size..];
        field[..stop.into()].copy_from_slice(&suppressed[..stop.into()]);
        if editing.floating != 0 {
            field[usize::from(floating)] = charset::stored(sign(editing, editing.floating, negative));
        }
    }

    /// Puts other characters in place of an edited number's digits, from the right.
    ///
    /// A floating symbol takes the last space that there then is.
    pub(super) fn overwrite(&self, field: &mut [u8], characters: impl Iterator<Item = Option<u8>>) {
        let places = &self.positions.digits[..self.editing.digits.into()];
        let symbol = field.iter().position(|&shown| shown != charset::SPACE).filter(|&at| !field[at].is_ascii_digit());
        let mut last_space = None;
        for (&place, character) in places.iter().rev().zip(characters) {
            if let Some(character) = character {
                field[usize::from(place)] = invalid::shown(character);
                last_space = last_space.or((character == charset::SPACE).then_some(usize::from(place)));
            }
        }
        if let Some((symbol, space)) = symbol.zip(last_space).filter(|_| self.editing.floating != 0) {
            field.swap(symbol, space);
        }
    }

    /// The number that an edited field shows.
    pub(crate) fn de_edit(&self, field: &[u8]) -> Literal {
        let (mut units, mut negative) = (0, false);
        for (&shown, &symbol) in field.iter().zip(self.symbols) {
            let shown = charset::latin(shown);
            if matches!(symbol, symbol::DIGIT | symbol::SUPPRESSED) {
                units = units * 10 + if shown.is_ascii_digit() { i128::from(shown - b'0') } else { 0 };
            }
            negative |= shown == b'-' || (shown == symbol && matches!(symbol, b'C' | b'D'));
        }
        Literal::new(if negative { -units } else { units }, self.editing.scale.into())
    }
}

#[cold]
fn next_digit(number: Fitted, digits: u8) -> u128 {
    number.magnitude / power_of_ten(digits.into()) % 10
}

#[hot]
fn significant_digits(magnitude: u128) -> usize {
    // 1233 / 4096 is just above the decimal logarithm of 2.
    let at_least = ((u128::BITS - magnitude.leading_zeros()) * 1233) >> 12;
    at_least as usize + usize::from(magnitude >= power_of_ten(at_least))
}
