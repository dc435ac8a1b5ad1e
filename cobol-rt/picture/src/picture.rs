//! The PICTURE character-string: its symbols, the rules for their order, and what they describe.

use std::fmt;

/// The most digit positions that a number may have.
pub const MAX_DIGITS: usize = 38;
/// The most bytes that an item may have.
pub const MAX_SIZE: usize = 256 * 1024 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    Numeric,
    NumericEdited,
}

/// The SPECIAL-NAMES clauses that change how a picture is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub currency: u8,
    pub decimal_comma: bool,
}

impl Default for Notation {
    fn default() -> Self {
        Self { currency: b'$', decimal_comma: false }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub category: Category,
    /// Character positions, not counting `S`, `V` and `P`.
    pub size: usize,
    /// Stored digit positions, not counting `P`.
    pub digits: usize,
    /// The value is the stored digits times ten to the minus this.
    pub scale: i32,
    pub signed: bool,
    /// Each symbol with its repeat count. The point is `.`, the currency sign `$`, CR is `C` and DB is `D`.
    pub(crate) runs: Vec<(u8, usize)>,
    pub(crate) floating: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureError(String);

impl fmt::Display for PictureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PictureError {}

fn require(holds: bool, rule: &str) -> Result<(), PictureError> {
    if holds { Ok(()) } else { Err(PictureError(rule.to_owned())) }
}

impl Picture {
    pub fn parse(text: &[u8], notation: Notation) -> Result<Self, PictureError> {
        let runs = scan(text, notation)?;
        let size = count(&runs, b"AX9Z*+-$.,B0/") + 2 * count(&runs, b"CD");
        require(size > 0, "it has no character position")?;
        require(size <= MAX_SIZE, "it is larger than 256 MiB")?;
        let mut picture =
            Self { category: Category::Numeric, size, digits: 0, scale: 0, signed: false, runs, floating: None };
        if picture.count(b"AX") > 0 {
            picture.describe_text()?;
        } else {
            picture.describe_number()?;
        }
        Ok(picture)
    }

    pub(crate) fn count(&self, symbols: &[u8]) -> usize {
        count(&self.runs, symbols)
    }

    /// Whether zeros are replaced by asterisks.
    pub fn is_check_protected(&self) -> bool {
        self.count(b"*") > 0
    }

    fn describe_text(&mut self) -> Result<(), PictureError> {
        require(self.count(b"SVPZ*+-$.,CD") == 0, "`A` and `X` combine only with `9`, `B`, `0` and `/`")?;
        self.category = match (self.count(b"B0/"), self.count(b"X9")) {
            (0, 0) => Category::Alphabetic,
            (0, _) => Category::Alphanumeric,
            _ => Category::AlphanumericEdited,
        };
        Ok(())
    }

    fn describe_number(&mut self) -> Result<(), PictureError> {
        let floating: Vec<u8> = [b'+', b'-', b'$'].into_iter().filter(|&sign| self.count(&[sign]) > 1).collect();
        let suppressions = floating.len() + usize::from(self.count(b"Z") > 0) + usize::from(self.count(b"*") > 0);
        require(suppressions <= 1, "only one of `Z`, `*` and a floating `+`, `-` or currency sign may be used")?;
        self.floating = floating.first().copied();
        self.digits = self.count(b"9Z*") + self.floating.map_or(0, |sign| self.count(&[sign]) - 1);
        require(self.digits > 0, "it has no digit position")?;
        require(self.digits + self.count(b"P") <= MAX_DIGITS, "it has more than 38 digit positions")?;
        require(self.size <= 255, "an edited number has at most 255 characters")?;
        self.signed = self.count(b"S+-CD") > 0;
        if self.count(b"Z*+-$.,B0/CD") > 0 {
            self.category = Category::NumericEdited;
        }
        let symbols: Vec<u8> = self.runs.iter().flat_map(|&(symbol, n)| std::iter::repeat_n(symbol, n)).collect();
        self.check_signs(&symbols)?;
        self.place_point(&symbols)
    }

    fn check_signs(&self, symbols: &[u8]) -> Result<(), PictureError> {
        let only_at = |wanted: &[u8], places: &[usize]| {
            symbols.iter().enumerate().all(|(at, symbol)| !wanted.contains(symbol) || places.contains(&at))
        };
        let last = symbols.len() - 1;
        require(only_at(b"S", &[0]), "`S` may stand only once, at the start")?;
        require(self.count(b"S") == 0 || self.category == Category::Numeric, "`S` cannot be used with editing")?;
        require(only_at(b"CD", &[last]), "`CR` and `DB` may stand only once, at the end")?;
        let kinds = [b"+", b"-", b"C", b"D"].into_iter().filter(|sign| self.count(*sign) > 0).count();
        require(kinds <= 1, "only one of `+`, `-`, `CR` and `DB` may be used")?;
        let is_digit = |symbol: &u8| b"9Z*".contains(symbol) || Some(*symbol) == self.floating;
        let (first_digit, last_digit) = (symbols.iter().position(is_digit), symbols.iter().rposition(is_digit));
        let among_digits = &symbols[first_digit.unwrap_or(0)..last_digit.unwrap_or(0)];
        require(
            among_digits.iter().all(|symbol| !b"+-$".contains(symbol) || is_digit(symbol)),
            "a fixed sign or currency sign must stand before or after the digits",
        )
    }

    fn place_point(&mut self, symbols: &[u8]) -> Result<(), PictureError> {
        require(self.count(b"V.") <= 1, "it has more than one decimal point")?;
        require(self.count(b"P") == 0 || self.count(b".") == 0, "`P` cannot be used with a decimal point")?;
        // What is left is the number's own shape: `9`, `Z` for any suppressed digit, `P`, and `V` for the point.
        let shape: Vec<u8> = symbols
            .iter()
            .filter_map(|&symbol| match symbol {
                b'9' | b'P' => Some(symbol),
                b'V' | b'.' => Some(b'V'),
                b'Z' | b'*' => Some(b'Z'),
                _ => (Some(symbol) == self.floating).then_some(b'Z'),
            })
            .collect();
        let point = shape.iter().position(|&symbol| symbol == b'V');
        let first_nine = shape.iter().position(|&symbol| symbol == b'9');
        let last_suppressed = shape.iter().rposition(|&symbol| symbol == b'Z');
        if let (Some(nine), Some(suppressed)) = (first_nine, last_suppressed) {
            require(suppressed < nine, "zero suppression cannot follow a `9`")?;
            require(point.is_none_or(|at| suppressed < at), "suppression past the point must cover every digit")?;
        }
        let scaling = self.count(b"P");
        let scaled_below_one = scaling > 0 && shape.strip_prefix(b"V").unwrap_or(&shape)[0] == b'P';
        require(
            self.floating.is_none() || !(scaled_below_one || point == Some(0)),
            "a floating sign must start left of the decimal point",
        )?;
        self.scale = if scaling == 0 {
            point.map_or(0, |at| shape.len() - at - 1) as i32
        } else {
            let rest = if scaled_below_one {
                &shape.strip_prefix(b"V").unwrap_or(&shape)[scaling..]
            } else {
                let digits = shape.strip_suffix(b"V").unwrap_or(&shape);
                &digits[..digits.len() - scaling]
            };
            require(
                !rest.contains(&b'P') && !rest.contains(&b'V'),
                "`P` must be one run, between the digits and the assumed point",
            )?;
            if scaled_below_one { (scaling + self.digits) as i32 } else { -(scaling as i32) }
        };
        Ok(())
    }
}

fn count(runs: &[(u8, usize)], symbols: &[u8]) -> usize {
    runs.iter().filter(|(symbol, _)| symbols.contains(symbol)).map(|&(_, n)| n).sum()
}

fn scan(text: &[u8], notation: Notation) -> Result<Vec<(u8, usize)>, PictureError> {
    let text = text.to_ascii_uppercase();
    let mut rest = text.as_slice();
    let mut runs: Vec<(u8, usize)> = Vec::new();
    while !rest.is_empty() {
        let (symbol, length) = match rest {
            [b'C', b'R', ..] => (b'C', 2),
            [b'D', b'B', ..] => (b'D', 2),
            [sign, ..] if *sign == notation.currency.to_ascii_uppercase() => (b'$', 1),
            [b'.', ..] if notation.decimal_comma => (b',', 1),
            [b',', ..] if notation.decimal_comma => (b'.', 1),
            [symbol, ..] if b"AX9SVPZ*+-.,B0/".contains(symbol) => (*symbol, 1),
            _ => return Err(PictureError(format!("`{}` is not a picture symbol", rest[0].escape_ascii()))),
        };
        rest = &rest[length..];
        let mut repeat = 1;
        if let Some(inside) = rest.strip_prefix(b"(") {
            let digits = inside.iter().take_while(|byte| byte.is_ascii_digit()).count();
            require(inside.get(digits) == Some(&b')'), "a repeat count is a whole number in parentheses")?;
            repeat = inside[..digits].iter().fold(0, |n, digit| (n * 10 + usize::from(digit - b'0')).min(MAX_SIZE + 1));
            require(repeat > 0, "a repeat count must be at least 1")?;
            rest = &inside[digits + 1..];
        }
        match runs.last_mut() {
            Some((last, n)) if *last == symbol => *n += repeat,
            _ => runs.push((symbol, repeat)),
        }
    }
    require(runs.len() <= 100, "it has more than 100 groups of symbols")?;
    Ok(runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Picture, PictureError> {
        Picture::parse(text.as_bytes(), Notation::default())
    }

    #[test]
    fn describes_size_digits_and_scale() {
        for (text, category, size, digits, scale) in [
            ("X(20)", Category::Alphanumeric, 20, 0, 0),
            ("aaa", Category::Alphabetic, 3, 0, 0),
            ("XXBX0/", Category::AlphanumericEdited, 6, 0, 0),
            ("S9(7)V99", Category::Numeric, 9, 9, 2),
            ("VPP99", Category::Numeric, 2, 2, 4),
            ("99P(3)V", Category::Numeric, 2, 2, -3),
            ("$$,$$9.99CR", Category::NumericEdited, 11, 6, 2),
            ("$$$.$$-", Category::NumericEdited, 7, 4, 2),
            ("ZZPP", Category::NumericEdited, 2, 2, -2),
        ] {
            let picture = parse(text).unwrap();
            assert_eq!(
                (picture.category, picture.size, picture.digits, picture.scale),
                (category, size, digits, scale)
            );
        }
    }

    #[test]
    fn refuses_what_the_standard_forbids() {
        for text in
            ["", "S", "9S", "9V9V9", "9Z", "Z*9", "X.", "9(39)", "9(0)", "9(", "9P9", "V++++", ".$$", "9+9", "Q"]
        {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
