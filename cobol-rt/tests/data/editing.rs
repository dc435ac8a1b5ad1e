use cobol_rt::Literal;
use cobol_rt::prelude::*;
use proptest::prelude::*;

fn edited<Field: Item + Default>(source: impl Source) -> Field {
    let mut field = Field::default();
    field.set(source);
    field
}

#[test]
fn each_kind_of_symbol() {
    macro_rules! edit {
        ($picture:tt: $($number:expr => $text:literal),*) => {$(
            assert_eq!(edited::<pic!$picture>($number).to_string(), $text, stringify!($picture));
        )*};
    }
    edit!(("ZZZ.ZZ"): 0 => "      ", dec!(0.01) => "   .01", dec!(1012.34) => " 12.34");
    edit!(("*,***.**CR"): 0 => "*****.****", dec!(-12.34) => "***12.34CR", 1200 => "1,200.00  ");
    edit!(("$$,$$9.99DB"): 0 => "    $0.00  ", -100 => "  $100.00DB", 1200 => "$1,200.00  ");
    edit!(("+++.++"): 0 => "      ", dec!(-0.01) => "  -.01", 1 => " +1.00");
    edit!(("$**,**9.99-"): -1 => "$*****1.00-");
    edit!(("-ZZ9"): dec!(-0.4) => "   0", -12 => "- 12");
    edit!(("ZZ/ZZ/ZZ"): 1234 => "  /12/34");
    edit!(("990099"): 1234 => "120034");
    edit!(("ZZPP"): 1234 => "12", 99 => "  ");
    edit!(("ZZVZZ"): dec!(0.01) => "  01");
    edit!(("999", blank_when_zero): 0 => "   ", 7 => "007");
    edit!(("FF.FF9,99", decimal_comma, currency = 'F'): dec!(1234.5) => "F1.234,50");
    edit!(("XXBX0/X"): "ABCDE" => "AB C0/D");
}

#[test]
fn a_digit_lost_under_a_floating_symbol_ends_suppression() {
    assert_eq!(edited::<pic!("$$,$$9.99")>(10_234), "$0,234.00");
    assert_eq!(edited::<pic!("$$,$$9.99")>(100_234), "  $234.00");
}

/// `whole` in groups of three, then the cents.
fn amount(cents: i64) -> String {
    let whole = (cents.abs() / 100).to_string();
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}.{:02}", groups.join(","), cents.abs() % 100)
}

fn check<Field: Item + Default>(number: Literal, text: String) {
    let field = edited::<Field>(number);
    assert_eq!(String::from_utf8_lossy(field.as_bytes()), text);
    assert_eq!(edited::<pic!("S9(16)V99", comp_3)>(field), number);
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn an_amount_is_edited_and_read_back(cents in any::<i64>(), digits in 0..=11_u32) {
        let cents = cents % 10_i64.pow(digits);
        let (number, amount) = (Literal::new(cents.into(), 2), amount(cents));
        let sign = |negative: &'static str, positive: &'static str| if cents < 0 { negative } else { positive };
        check::<pic!("ZZZ,ZZZ,ZZ9.99CR")>(number, format!("{amount:>14}{}", sign("CR", "  ")));
        check::<pic!("+$***,***,**9.99")>(number, format!("{}${amount:*>14}", sign("-", "+")));
        check::<pic!("$$$$,$$$,$$9.99DB")>(number, format!("{:>15}{}", format!("${amount}"), sign("DB", "  ")));
        check::<pic!("--,---,---,---,---,--9.99")>(number, format!("{:>25}", format!("{}{amount}", sign("-", ""))));
        check::<pic!("9(9).99+")>(number, format!("{:0>12}{}", amount.replace(',', ""), sign("-", "+")));
    }
}
