//! Random descriptions of elementary items, and literals.

use fastrand::Rng;

/// So few characters that patterns often match.
const CHARACTERS: &[u8] = b"AAABBab  001,*-";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Integer,
    Fraction,
    NumberEdited,
    Text,
    Alphabetic,
    TextEdited,
    Group,
}

#[derive(Clone, Debug)]
pub struct Description {
    pub clauses: String,
    pub class: Class,
    /// The places of a number before its point and after it.
    pub places: (usize, usize),
    pub is_signed: bool,
    /// The length of text, or of an unsigned whole number in USAGE DISPLAY. Otherwise zero.
    pub length: usize,
}

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

pub fn one_in(random: &mut Rng, odds: u8) -> bool {
    random.u8(..odds) == 0
}

fn nines(count: usize) -> String {
    if count == 0 { String::new() } else { format!("9({count})") }
}

impl Description {
    pub fn of(class: Class, clauses: String, length: usize) -> Self {
        Self { clauses, class, places: (0, 0), is_signed: false, length }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.class, Class::Integer | Class::Fraction)
    }

    pub fn is_binary(&self) -> bool {
        self.clauses.contains("COMP") && !self.clauses.contains("COMP-3")
    }

    pub fn number(random: &mut Rng) -> Self {
        let usage = pick(random, &["", "", "", "", " COMP", " COMP", " COMP-3", " COMP-3", " COMP-3", " COMP-5"]);
        let most = pick(random, &[3, 5, 5, 7, 9, 9, 12, 18, 18, if usage.ends_with(['P', '5']) { 18 } else { 31 }]);
        let digits = random.usize(1..=most);
        let scale = if random.bool() || usage == " COMP-5" { 0 } else { random.usize(1..=digits.min(most / 2 + 1)) };
        // Adding to a whole packed number, `cobc` carries into the spare half-byte of an even count of digits.
        let digits = if usage == " COMP-3" && scale == 0 { digits | 1 } else { digits };
        // Against an unsigned word of 64 bits, `cobc` takes a negative number for a huge one.
        let is_signed = !one_in(random, 3) || (usage == " COMP-5" && digits > 9);
        let sign = match is_signed && usage.is_empty() {
            true => pick(random, &["", "", "", " LEADING", " LEADING SEPARATE", " TRAILING SEPARATE"]),
            false => "",
        };
        let (s, v) = (if is_signed { "S" } else { "" }, if scale > 0 { "V" } else { "" });
        Self {
            clauses: format!("PIC {s}{}{v}{}{usage}{sign}", nines(digits - scale), nines(scale)),
            class: if scale == 0 { Class::Integer } else { Class::Fraction },
            places: (digits - scale, scale),
            is_signed,
            length: if usage.is_empty() && !is_signed && scale == 0 { digits } else { 0 },
        }
    }

    pub fn number_edited(random: &mut Rng) -> Self {
        let lead = pick(random, &['9', 'Z', 'Z', 'Z', '*', '$', '+', '-']);
        let floats = matches!(lead, '$' | '+' | '-');
        let (leading, fixed) = (random.usize(1..8) + usize::from(floats), random.usize(..3));
        let mut picture = String::new();
        for at in 0..leading + fixed {
            picture.push(if at < leading { lead } else { '9' });
            let rest = leading + fixed - at - 1;
            // `cobc` miscounts the digits of `$,$$$`.
            if rest > 0 && rest % 3 == 0 && (at > 0 || !floats) && random.bool() {
                picture.push(pick(random, &[',', ',', ',', ',', 'B']));
            } else if rest > 0 && (at >= leading || lead == '9') && one_in(random, 5) {
                picture.push(pick(random, &['/', '0', 'B']));
            }
        }
        let scale = pick(random, &[0, 0, 1, 2, 2, 4]);
        if scale > 0 {
            picture.push('.');
            // In arithmetic, `cobc` loses the places of a `$` after the point.
            let is_led = fixed == 0 && lead != '$' && one_in(random, 3);
            picture.extend(std::iter::repeat_n(if is_led { lead } else { '9' }, scale));
        }
        if !floats && one_in(random, 5) {
            picture.insert(0, '$');
        }
        let signs: &[_] = match lead {
            '+' | '-' => &[("", "")],
            '$' if !picture.ends_with('9') => &[("", "")],
            // `cobc` gets a sign before `$` wrong, and reads DB back as positive.
            _ if picture.starts_with('$') => &[("", ""), ("", ""), ("", "+"), ("", "-"), ("", "CR")],
            _ => &[("", ""), ("", ""), ("+", ""), ("-", ""), ("", "+"), ("", "-"), ("", "CR")],
        };
        let (before, after) = pick(random, signs);
        let blank = if lead != '*' && one_in(random, 6) { " BLANK WHEN ZERO" } else { "" };
        let picture = format!("{before}{picture}{after}");
        let picture = if picture.bytes().all(|symbol| symbol == b'9') { format!("Z{picture}") } else { picture };
        Self {
            places: (leading + fixed, scale),
            ..Self::of(Class::NumberEdited, format!("PIC {picture}{blank}"), picture.len())
        }
    }

    pub fn text(random: &mut Rng) -> Self {
        let length = pick(random, &[1, 1, 2, 3, 4, 5, 6, 8, 10, 13, 17, 24]);
        let justified = if one_in(random, 8) { " JUSTIFIED" } else { "" };
        match random.u8(..12) {
            0 => Self::of(Class::Alphabetic, format!("PIC A({length}){justified}"), length),
            1 => {
                let rest: String = (0..length).map(|_| pick(random, &['X', 'X', 'X', 'B', '0', '/'])).collect();
                Self::of(Class::TextEdited, format!("PIC X{rest}B"), length + 2)
            }
            _ => Self::of(Class::Text, format!("PIC X({length}){justified}"), length),
        }
    }

    /// A literal that the item holds exactly.
    pub fn value(&self, random: &mut Rng) -> String {
        match self.class {
            _ if self.is_number() => number(random, self.places, self.is_signed),
            Class::Alphabetic => format!("\"{}\"", &"AB aB"[..self.length.min(5)]),
            _ if one_in(random, 8) => pick(random, &["SPACES", "ZEROS", "ALL \"A\"", "ALL \"*\""]).to_owned(),
            _ => {
                let length = if random.bool() { self.length } else { random.usize(1..=self.length) };
                text(random, length)
            }
        }
    }
}

/// A literal with at most so many places. Nines and halves are common, as they decide overflow and rounding.
pub fn number(random: &mut Rng, (whole, fraction): (usize, usize), is_signed: bool) -> String {
    let alphabet: &[u8] = pick(random, &[&b"0123456789"[..], b"0123456789", b"123456789", b"9", b"05", b"0001"]);
    let mut digits = |most: usize| -> String {
        let count = if one_in(random, 3) { most } else { random.usize(..=most) };
        (0..count).map(|_| char::from(pick(random, alphabet))).collect()
    };
    let (whole, fraction) = (digits(whole), digits(fraction));
    let is_zero = whole.bytes().chain(fraction.bytes()).all(|digit| digit == b'0');
    let sign = if is_signed && !is_zero && one_in(random, 3) { "-" } else { "" };
    let whole = Some(whole.trim_start_matches('0')).filter(|whole| !whole.is_empty()).unwrap_or("0");
    format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })
}

pub fn text(random: &mut Rng, length: usize) -> String {
    format!("\"{}\"", (0..length).map(|_| char::from(pick(random, CHARACTERS))).collect::<String>())
}
