//! The intrinsic functions.

use Parameter::{Any, Number, Numbers, Text, Texts};

#[derive(Debug, PartialEq, Eq)]
pub struct Intrinsic {
    pub name: &'static str,
    /// A call takes the first form that its arguments fit.
    pub forms: &'static [Form],
    /// Whether the 1989 amendment to COBOL-85 has it.
    pub in_1989: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Form {
    /// The function's name in `cobol_rt::functions`.
    pub rust: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Number,
    Text,
    Any,
    /// The rest of the arguments, at least one, as a `List`. All are numeric.
    Numbers,
    /// The rest of the arguments, at least one, as a `List`. A number among them counts as its characters.
    Texts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Number,
    Integer,
    Text,
}

/// The function of this name, in either case.
pub fn find(name: &str) -> Option<&'static Intrinsic> {
    ALL.iter().find(|intrinsic| intrinsic.name.eq_ignore_ascii_case(name))
}

/// Those that are lowered by rules of their own, as they need what only the translator knows.
pub const OF_THE_PROGRAM: &[&str] = &[
    "BYTE-LENGTH",
    "DISPLAY-OF",
    "EXCEPTION-FILE",
    "EXCEPTION-LOCATION",
    "EXCEPTION-STATEMENT",
    "EXCEPTION-STATUS",
    "HIGHEST-ALGEBRAIC",
    "LENGTH",
    "LENGTH-AN",
    "LOWEST-ALGEBRAIC",
    "MODULE-CALLER-ID",
    "MODULE-DATE",
    "MODULE-FORMATTED-DATE",
    "MODULE-ID",
    "MODULE-PATH",
    "MODULE-SOURCE",
    "MODULE-TIME",
    "NATIONAL-OF",
    "WHEN-COMPILED",
];

/// Those that are calls of `cobol_rt::functions`.
pub const ALL: &[Intrinsic] = &[
    later("ABS", &[number("abs", &[Number])]),
    standard("ACOS", &[number("acos", &[Number])]),
    standard("ANNUITY", &[number("annuity", &[Number, Number])]),
    standard("ASIN", &[number("asin", &[Number])]),
    standard("ATAN", &[number("atan", &[Number])]),
    standard("CHAR", &[text("character", &[Number])]),
    later("COMBINED-DATETIME", &[number("combined_datetime", &[Number, Number])]),
    later("CONCAT", &[text("concatenate", &[Texts])]),
    later("CONCATENATE", &[text("concatenate", &[Texts])]),
    later("CONTENT-LENGTH", &[integer("content_length", &[Number])]),
    later("CONTENT-OF", &[text("content_of", &[Number]), text("content_of_length", &[Number, Number])]),
    standard("COS", &[number("cos", &[Number])]),
    later("CURRENCY-SYMBOL", &[text("currency_symbol", &[])]),
    standard("CURRENT-DATE", &[text("current_date", &[])]),
    standard("DATE-OF-INTEGER", &[integer("date_of_integer", &[Number])]),
    later(
        "DATE-TO-YYYYMMDD",
        &[
            integer("date_to_yyyymmdd", &[Number]),
            integer("date_to_yyyymmdd_within", &[Number, Number]),
            integer("date_to_yyyymmdd_from", &[Number, Number, Number]),
        ],
    ),
    standard("DAY-OF-INTEGER", &[integer("day_of_integer", &[Number])]),
    later(
        "DAY-TO-YYYYDDD",
        &[
            integer("day_to_yyyyddd", &[Number]),
            integer("day_to_yyyyddd_within", &[Number, Number]),
            integer("day_to_yyyyddd_from", &[Number, Number, Number]),
        ],
    ),
    later("E", &[number("e", &[])]),
    later("EXP", &[number("exp", &[Number])]),
    later("EXP10", &[number("exp10", &[Number])]),
    standard("FACTORIAL", &[integer("factorial", &[Number])]),
    later("FORMATTED-CURRENT-DATE", &[text("formatted_current_date", &[Text])]),
    later("FORMATTED-DATE", &[text("formatted_date", &[Text, Number])]),
    later(
        "FORMATTED-DATETIME",
        &[
            text("formatted_datetime", &[Text, Number, Number]),
            text("formatted_datetime_offset", &[Text, Number, Number, Number]),
        ],
    ),
    later(
        "FORMATTED-TIME",
        &[text("formatted_time", &[Text, Number]), text("formatted_time_offset", &[Text, Number, Number])],
    ),
    later("FRACTION-PART", &[number("fraction_part", &[Number])]),
    standard("INTEGER", &[integer("integer", &[Number])]),
    standard("INTEGER-OF-DATE", &[integer("integer_of_date", &[Number])]),
    standard("INTEGER-OF-DAY", &[integer("integer_of_day", &[Number])]),
    later("INTEGER-OF-FORMATTED-DATE", &[integer("integer_of_formatted_date", &[Text, Any])]),
    standard("INTEGER-PART", &[integer("integer_part", &[Number])]),
    later("LOCALE-COMPARE", &[text("locale_compare", &[Any, Any])]),
    later("LOCALE-DATE", &[text("locale_date", &[Any])]),
    later("LOCALE-TIME", &[text("locale_time", &[Any])]),
    later("LOCALE-TIME-FROM-SECONDS", &[text("locale_time_from_seconds", &[Number])]),
    standard("LOG", &[number("log", &[Number])]),
    standard("LOG10", &[number("log10", &[Number])]),
    standard("LOWER-CASE", &[text("lower_case", &[Any])]),
    standard("MAX", &[number("max", &[Numbers]), text("max_text", &[Texts])]),
    standard("MEAN", &[number("mean", &[Numbers])]),
    standard("MEDIAN", &[number("median", &[Numbers])]),
    standard("MIDRANGE", &[number("midrange", &[Numbers])]),
    standard("MIN", &[number("min", &[Numbers]), text("min_text", &[Texts])]),
    standard("MOD", &[integer("modulo", &[Number, Number])]),
    later("MONETARY-DECIMAL-POINT", &[text("monetary_decimal_point", &[])]),
    later("MONETARY-THOUSANDS-SEPARATOR", &[text("monetary_thousands_separator", &[])]),
    later("NUMERIC-DECIMAL-POINT", &[text("numeric_decimal_point", &[])]),
    later("NUMERIC-THOUSANDS-SEPARATOR", &[text("numeric_thousands_separator", &[])]),
    standard("NUMVAL", &[number("numval", &[Any])]),
    standard("NUMVAL-C", &[number("numval_c", &[Any]), number("numval_c_with", &[Any, Text])]),
    later("NUMVAL-F", &[number("numval_f", &[Any])]),
    standard("ORD", &[integer("ord", &[Any])]),
    standard("ORD-MAX", &[integer("ord_max", &[Numbers]), integer("ord_max", &[Texts])]),
    standard("ORD-MIN", &[integer("ord_min", &[Numbers]), integer("ord_min", &[Texts])]),
    later("PI", &[number("pi", &[])]),
    standard("PRESENT-VALUE", &[number("present_value", &[Number, Numbers])]),
    standard("RANDOM", &[number("random", &[]), number("random_seeded", &[Number])]),
    standard("RANGE", &[number("range", &[Numbers])]),
    standard("REM", &[number("rem", &[Number, Number])]),
    standard("REVERSE", &[text("reverse", &[Any])]),
    later("SECONDS-FROM-FORMATTED-TIME", &[number("seconds_from_formatted_time", &[Text, Any])]),
    later("SECONDS-PAST-MIDNIGHT", &[integer("seconds_past_midnight", &[])]),
    later("SIGN", &[integer("sign", &[Number])]),
    standard("SIN", &[number("sin", &[Number])]),
    standard("SQRT", &[number("sqrt", &[Number])]),
    standard("STANDARD-DEVIATION", &[number("standard_deviation", &[Numbers])]),
    later("STORED-CHAR-LENGTH", &[integer("stored_char_length", &[Any])]),
    later("SUBSTITUTE", &[text("substitute", &[Any, Texts])]),
    later("SUBSTITUTE-CASE", &[text("substitute_case", &[Any, Texts])]),
    standard("SUM", &[number("sum", &[Numbers])]),
    standard("TAN", &[number("tan", &[Number])]),
    later("TEST-DATE-YYYYMMDD", &[integer("test_date_yyyymmdd", &[Number])]),
    later("TEST-DAY-YYYYDDD", &[integer("test_day_yyyyddd", &[Number])]),
    later("TEST-FORMATTED-DATETIME", &[integer("test_formatted_datetime", &[Text, Any])]),
    later("TEST-NUMVAL", &[integer("test_numval", &[Any])]),
    later("TEST-NUMVAL-C", &[integer("test_numval_c", &[Any]), integer("test_numval_c_with", &[Any, Text])]),
    later("TEST-NUMVAL-F", &[integer("test_numval_f", &[Any])]),
    later("TRIM", &[text("trim", &[Any])]),
    standard("UPPER-CASE", &[text("upper_case", &[Any])]),
    standard("VARIANCE", &[number("variance", &[Numbers])]),
    later(
        "YEAR-TO-YYYY",
        &[
            integer("year_to_yyyy", &[Number]),
            integer("year_to_yyyy_within", &[Number, Number]),
            integer("year_to_yyyy_from", &[Number, Number, Number]),
        ],
    ),
];

const fn standard(name: &'static str, forms: &'static [Form]) -> Intrinsic {
    Intrinsic { name, forms, in_1989: true }
}

const fn later(name: &'static str, forms: &'static [Form]) -> Intrinsic {
    Intrinsic { name, forms, in_1989: false }
}

const fn number(rust: &'static str, parameters: &'static [Parameter]) -> Form {
    Form { rust, parameters, result: Class::Number }
}

const fn integer(rust: &'static str, parameters: &'static [Parameter]) -> Form {
    Form { rust, parameters, result: Class::Integer }
}

const fn text(rust: &'static str, parameters: &'static [Parameter]) -> Form {
    Form { rust, parameters, result: Class::Text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn has_the_functions_of_1989_but_length_and_when_compiled() {
        assert_eq!(ALL.iter().filter(|intrinsic| intrinsic.in_1989).count(), 40);
        assert_eq!(find("Mod").unwrap().forms[0].rust, "modulo");
    }

    #[test]
    fn only_the_last_parameter_is_a_list() {
        for form in ALL.iter().flat_map(|intrinsic| intrinsic.forms) {
            assert!(!form.parameters.iter().rev().skip(1).any(|kind| matches!(kind, Numbers | Texts)), "{form:?}");
        }
    }
}
