//! How a number is stored: its USAGE, and the byte format that follows from usage and picture.

use crate::picture::{Category, Picture};

/// A USAGE clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Usage {
    Display,
    Binary,
    Packed,
    Comp1,
    Comp2,
    Comp5,
    Comp6,
    CompX,
    BinaryChar,
    BinaryShort,
    BinaryLong,
    BinaryDouble,
    Index,
    Pointer,
    /// A byte per digit, from 0 to 9, then a sign character if the picture has `S`.
    Unpacked,
    /// As `Packed`, but with the sign nibble F for every number that is not negative.
    PackedF,
    /// Two big-endian bytes that are signed whatever the picture says.
    Word,
    /// A day's number in four big-endian bytes. Day 1 is 1601-01-01, and zero is no date.
    Date,
    /// As `Binary`, but holding all that its bytes can.
    FullBinary,
}

/// How `#[pic]` spells each usage.
const KEYWORDS: [(Usage, &str); 19] = [
    (Usage::Display, "display"),
    (Usage::Binary, "comp"),
    (Usage::Packed, "comp_3"),
    (Usage::Comp1, "comp_1"),
    (Usage::Comp2, "comp_2"),
    (Usage::Comp5, "comp_5"),
    (Usage::Comp6, "comp_6"),
    (Usage::CompX, "comp_x"),
    (Usage::BinaryChar, "binary_char"),
    (Usage::BinaryShort, "binary_short"),
    (Usage::BinaryLong, "binary_long"),
    (Usage::BinaryDouble, "binary_double"),
    (Usage::Index, "index"),
    (Usage::Pointer, "pointer"),
    (Usage::Unpacked, "unpacked"),
    (Usage::PackedF, "packed_f"),
    (Usage::Word, "word"),
    (Usage::Date, "date"),
    (Usage::FullBinary, "full_binary"),
];

impl Usage {
    pub fn keyword(self) -> &'static str {
        KEYWORDS[self as usize].1
    }

    pub fn from_keyword(word: &str) -> Option<Self> {
        KEYWORDS.iter().find(|(_, keyword)| *keyword == word).map(|&(usage, _)| usage)
    }

    /// The format of a usage that takes no picture.
    pub const fn fixed_format(self, signed: bool) -> Option<Format> {
        let (encoding, size, digits, signed) = match self {
            Self::Comp1 => (Encoding::Float, 4, 15, true),
            Self::Comp2 => (Encoding::Float, 8, 34, true),
            Self::BinaryChar => (Encoding::Native, 1, 2, signed),
            Self::BinaryShort => (Encoding::Native, 2, 4, signed),
            Self::BinaryLong => (Encoding::Native, 4, 9, signed),
            Self::BinaryDouble => (Encoding::Native, 8, 18, signed),
            Self::Index => (Encoding::Index, 4, 9, true),
            Self::Pointer => (Encoding::Pointer, 8, 18, false),
            Self::Word => (Encoding::FullBinary, 2, 5, true),
            Self::Date => (Encoding::FullBinary, 4, 7, false),
            _ => return None,
        };
        Some(Format {
            size,
            digits,
            scale: 0,
            encoding,
            sign: if signed { Sign::Trailing } else { Sign::None },
            is_mainframe: false,
            traps: false,
            is_lenient: false,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// A character per digit.
    Zoned,
    /// Two digits per byte, then a sign nibble.
    Packed,
    /// Two digits per byte, with no sign nibble.
    BarePacked,
    /// Big-endian, limited to the picture's digits.
    Binary,
    /// Big-endian, limited only by its bytes.
    FullBinary,
    /// Little-endian, limited only by its bytes.
    Native,
    /// As `Native`, but displayed with nine digits.
    Index,
    /// As `Native`, but displayed in hexadecimal.
    Pointer,
    /// IEEE 754, little-endian.
    Float,
    /// A byte per digit, from 0 to 9. A signed number ends with `+` or `-`.
    Unpacked,
    /// As `Packed`, with F as the plus sign.
    PackedF,
}

/// Where the sign is. Only zoned numbers tell the signed forms apart; all others use `Trailing`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    None,
    Trailing,
    Leading,
    TrailingSeparate,
    LeadingSeparate,
    /// As `Trailing`, but punched over the digit as on a card: `{ABCDEFGHI` for plus, `}JKLMNOPQR` for minus.
    TrailingOverpunched,
    LeadingOverpunched,
}

impl Sign {
    /// The overpunched form of a sign that shares a byte with a digit. With no SIGN clause, that is the last.
    pub const fn overpunched(self) -> Self {
        match self {
            Self::None | Self::Trailing => Self::TrailingOverpunched,
            Self::Leading => Self::LeadingOverpunched,
            other => other,
        }
    }

    #[inline(always)]
    pub const fn is_overpunched(self) -> bool {
        matches!(self, Self::TrailingOverpunched | Self::LeadingOverpunched)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    pub size: u8,
    pub digits: u8,
    pub scale: i8,
    pub encoding: Encoding,
    pub sign: Sign,
    /// Whether it is read, checked and shown as an IBM mainframe does it.
    pub is_mainframe: bool,
    /// Whether a bad packed digit is fatal, and a bad zoned one is reported and counts as zero.
    pub traps: bool,
    /// Whether only the low half of a zoned character ever counts, so that a space is a zero.
    pub is_lenient: bool,
}

/// What stands for the encoding in the style of a lenient zoned number.
const LENIENT_ZONED: u8 = Encoding::PackedF as u8 + 1;

impl Format {
    /// The format of a picture in a usage. `sign` is the SIGN clause, which counts only for a signed zoned number.
    pub fn new(picture: &Picture, usage: Usage, sign: Sign) -> Result<Self, &'static str> {
        let is_bytes = picture.category == Category::Alphanumeric && matches!(usage, Usage::CompX | Usage::Comp5);
        if is_bytes {
            let digits = *[2, 4, 7, 9, 12, 14, 16, 19].get(picture.size - 1).ok_or("it holds at most 8 bytes")?;
            let encoding = if usage == Usage::CompX { Encoding::FullBinary } else { Encoding::Native };
            return Ok(Self {
                size: picture.size as u8,
                digits,
                scale: 0,
                encoding,
                sign: Sign::None,
                is_mainframe: false,
                traps: false,
                is_lenient: false,
            });
        }
        if picture.category != Category::Numeric {
            return Err("this usage needs a picture of only `9`, `S`, `V` and `P`");
        }
        let digits = picture.digits as u8;
        let sign = match (picture.signed, usage) {
            (_, Usage::Word) => Sign::Trailing,
            (false, _) => Sign::None,
            (true, Usage::Display) if sign != Sign::None => sign,
            (true, _) => Sign::Trailing,
        };
        let word = match digits {
            ..=2 => Ok(1),
            3..=4 => Ok(2),
            5..=9 => Ok(4),
            10..=18 => Ok(8),
            _ => Err("a binary item holds at most 18 digits"),
        };
        let (encoding, size) = match usage {
            Usage::Display => {
                (Encoding::Zoned, digits + u8::from(matches!(sign, Sign::LeadingSeparate | Sign::TrailingSeparate)))
            }
            Usage::Comp6 if !picture.signed => (Encoding::BarePacked, digits.div_ceil(2)),
            Usage::Packed | Usage::Comp6 => (Encoding::Packed, digits / 2 + 1),
            Usage::PackedF => (Encoding::PackedF, digits / 2 + 1),
            Usage::Unpacked => (Encoding::Unpacked, digits + u8::from(picture.signed)),
            Usage::Word if picture.scale == 0 => (Encoding::FullBinary, 2),
            Usage::Word => return Err("this usage needs a picture with no `P` and no decimal places"),
            Usage::Binary => (Encoding::Binary, word?),
            Usage::FullBinary => (Encoding::FullBinary, word?),
            Usage::Comp5 => (Encoding::Native, word?),
            Usage::CompX => {
                let bits = 10_u128.pow(digits.into()).ilog2() + 1 + u32::from(picture.signed);
                if bits > 64 {
                    return Err("a binary item holds at most 8 bytes");
                }
                (Encoding::FullBinary, bits.div_ceil(8) as u8)
            }
            _ => return Err("this usage takes no picture"),
        };
        Ok(Self {
            size,
            digits,
            scale: picture.scale as i8,
            encoding,
            sign,
            is_mainframe: false,
            traps: false,
            is_lenient: false,
        })
    }

    /// Whether this is a binary item that some machines would give a second byte.
    pub const fn is_below_halfword(self) -> bool {
        self.size == 1
            && self.digits <= 2
            && matches!(self.encoding, Encoding::Binary | Encoding::FullBinary | Encoding::Native)
    }

    /// The format on a machine whose smallest binary item has two bytes.
    pub const fn at_least_halfword(self) -> Self {
        if self.is_below_halfword() { Self { size: 2, ..self } } else { self }
    }

    /// The format on a mainframe: signs are overpunched, binary items are big-endian, and a pointer has four bytes.
    pub const fn on_mainframe(self) -> Self {
        let format = Self { is_mainframe: true, ..self.at_least_halfword() };
        match self.encoding {
            Encoding::Zoned if self.is_signed() => Self { sign: self.sign.overpunched(), ..format },
            Encoding::Native => Self { encoding: Encoding::FullBinary, ..format },
            Encoding::Pointer => Self { size: 4, ..format },
            _ => format,
        }
    }

    /// The format on a machine that traps on bad digits. It has no sign but an overpunch on a zoned number.
    pub const fn trapping(self) -> Self {
        let traps = match self.encoding {
            Encoding::Zoned => !self.is_signed() || self.sign.is_overpunched(),
            Encoding::Packed => true,
            _ => false,
        };
        Self { traps, ..self }
    }

    /// The encoding and the sign as one value that can be a const generic argument.
    pub const fn style(self) -> u8 {
        let sign = match self.sign {
            sign if !self.traps => sign as u8,
            Sign::None => 7,
            Sign::LeadingOverpunched => 9,
            _ => 8,
        };
        let is_lenient = self.is_lenient && matches!(self.encoding, Encoding::Zoned);
        (if is_lenient { LENIENT_ZONED } else { self.encoding as u8 } * 10 + sign) | (self.is_mainframe as u8) << 7
    }

    pub const fn from_style(size: usize, digits: u8, scale: i8, style: u8) -> Self {
        use Encoding::{
            BarePacked, Binary, Float, FullBinary, Index, Native, Packed, PackedF, Pointer, Unpacked, Zoned,
        };
        let encodings =
            [Zoned, Packed, BarePacked, Binary, FullBinary, Native, Index, Pointer, Float, Unpacked, PackedF, Zoned];
        let signs = [
            Sign::None,
            Sign::Trailing,
            Sign::Leading,
            Sign::TrailingSeparate,
            Sign::LeadingSeparate,
            Sign::TrailingOverpunched,
            Sign::LeadingOverpunched,
            // These three trap.
            Sign::None,
            if style < 10 { Sign::TrailingOverpunched } else { Sign::Trailing },
            Sign::LeadingOverpunched,
        ];
        let (is_mainframe, style) = (style >= 0x80, style & 0x7f);
        let (encoding, sign) = (encodings[style as usize / 10], signs[style as usize % 10]);
        let (traps, is_lenient) = (style % 10 >= 7, style / 10 == LENIENT_ZONED);
        Self { size: size as u8, digits, scale, encoding, sign, is_mainframe, traps, is_lenient }
    }

    /// Whether a move sends what is not a digit as the character that it is.
    #[inline(always)]
    pub const fn keeps_invalid_digits(self) -> bool {
        !self.is_mainframe
            && !self.traps
            && match self.encoding {
                Encoding::Zoned => !self.is_lenient && !self.sign.is_overpunched(),
                Encoding::Packed | Encoding::BarePacked => true,
                _ => false,
            }
    }

    /// Whether what is not a digit also counts in a comparison by more than its low half.
    #[inline(always)]
    pub const fn compares_characters(self) -> bool {
        self.keeps_invalid_digits() && matches!(self.encoding, Encoding::Zoned)
    }

    /// Whether such a field is compared with a whole number in a machine word, in which spaces are below zero.
    pub const fn compares_as_word(self) -> bool {
        self.scale == 0 && self.digits <= 18 && matches!(self.sign, Sign::None | Sign::Trailing)
    }

    /// Whether it is such a field, compared in a word, with no sign.
    pub const fn is_unsigned_word(self) -> bool {
        self.compares_characters() && self.compares_as_word() && !self.is_signed()
    }

    /// Whether two such fields are compared byte by byte.
    pub const fn compares_bytes_with(self, other: Self) -> bool {
        let is_alike = self.style() == other.style() && self.digits == other.digits && self.scale == other.scale;
        is_alike && self.compares_characters() && !self.is_signed()
    }

    #[inline(always)]
    pub const fn is_signed(self) -> bool {
        !matches!(self.sign, Sign::None)
    }

    /// Whether adding a whole number to the field wraps below zero. Any other negative result just loses its sign.
    pub const fn counts_in_binary(self) -> bool {
        !self.is_decimal() && !self.is_mainframe && !self.is_signed() && self.scale == 0
    }

    /// Whether the picture, and not the size in bytes, limits the value.
    #[inline(always)]
    pub const fn is_decimal(self) -> bool {
        matches!(
            self.encoding,
            Encoding::Zoned
                | Encoding::Packed
                | Encoding::BarePacked
                | Encoding::Binary
                | Encoding::Unpacked
                | Encoding::PackedF
        )
    }
}
