//! `MOVE`, comparison and `DISPLAY` across categories.

use cobol_rt::prelude::*;

fn moved<Field: Item + Default>(source: impl Source) -> Field {
    let mut field = Field::default();
    field.set(source);
    field
}

#[test]
fn each_usage_has_its_display() {
    assert_eq!(moved::<pic!("S999V99")>(dec!(-12.5)).to_text(), "-012.50");
    assert_eq!(moved::<pic!("S99", sign_trailing_separate)>(-8).to_text(), "08-");
    assert_eq!(moved::<pic!("VPP99")>(dec!(0.0012)).to_text(), ".0012");
    assert_eq!(moved::<pic!("S999V99", comp_5)>(dec!(1.5)).to_text(), "+0000000150");
    assert_eq!(moved::<pic!(binary_char)>(-5).to_text(), "-005");
    assert_eq!(moved::<pic!("XX", comp_x)>(12_345).to_text(), "2345");
    assert_eq!(moved::<pic!(comp_1)>(dec!(1) / 3).to_text(), "0.33333334");
    assert_eq!(moved::<pic!(comp_2)>(dec!(0.1)).to_text(), "0.09999999999999999");
    assert_eq!(moved::<pic!(index)>(1).to_text(), "+000000001");
}

#[test]
fn a_number_sends_its_digits_to_text() {
    assert_eq!(moved::<Text<6>>(moved::<pic!("S9(4)", comp_3)>(-12)), "0012");
    assert_eq!(moved::<Text<6>>(moved::<pic!("99PPP")>(12_345)), "12000");
    assert_eq!(moved::<Text<6>>(moved::<pic!(binary_char)>(5)), "05");
    assert_eq!(moved::<pic!("X(4)", justified)>(12), "  12");
}

#[test]
fn text_is_read_as_a_number() {
    assert_eq!(moved::<pic!("S999V99")>(" -1,2.5"), dec!(-12.5));
    assert_eq!(moved::<pic!("S999V99")>("12-"), 0);
    assert_eq!(moved::<pic!("999", comp)>("12AB"), 0);
    // A zoned field stops reading when it is full.
    assert_eq!(moved::<pic!("999")>("12AB"), 12);
    assert_eq!(moved::<pic!("999")>("1".repeat(100)), 111);
}

#[test]
fn a_move_keeps_the_sign_of_zero() {
    let zoned = moved::<pic!("S99")>(dec!(-0.4));
    assert_eq!(zoned.as_bytes(), b"0p");
    assert_eq!(moved::<pic!("S9", comp_3)>(zoned).as_bytes(), [0x0d]);
    assert_eq!(moved::<pic!("S99")>(zoned + 0).as_bytes(), b"00");
    assert_eq!(zoned.to_text(), "+00");
}

#[test]
fn unsigned_binary_takes_the_magnitude() {
    assert_eq!(moved::<pic!("9(4)", comp_5)>(-12), 12);
    assert_eq!(moved::<pic!("9(4)", comp_x)>(-12), 12);
}

#[test]
fn comparisons_across_categories() {
    assert_eq!(moved::<pic!("S999", comp_3)>(-12), "012");
    assert_eq!(moved::<Text<12>>("AB"), "AB");
    assert!(moved::<Text<12>>("AB        \t") < "AB");
    assert!(moved::<Text<2>>("AB") < "AB         !");
    assert_eq!(moved::<Text<5>>("ABABA"), repeated("AB"));
    assert_eq!(moved::<pic!("S999", comp_3)>(Text::<2>::default().as_group()), SPACES);
    assert_eq!(moved::<pic!("9(4)", comp)>(0), LOW_VALUES);
}

#[test]
fn a_counter_loses_its_high_digits() {
    let (mut signed, mut unsigned) = (moved::<pic!("S9(4)", comp)>(-9998), moved::<pic!("99", comp)>(1));
    signed -= 1;
    assert_eq!(signed, -9999);
    signed -= 1;
    assert_eq!(signed, 0);
    unsigned -= 3;
    assert_eq!(unsigned, 2);
    unsigned += 98;
    assert_eq!(unsigned, 0);
}

#[record]
struct Order {
    #[pic("X", value = "N")]
    #[condition(is_paid = ["Y", "P"], when_false = "N")]
    status: Text,
    #[pic("X", value = "/")]
    _filler: Text,
    #[pic("9(4)", value = 1204)]
    date: Number,
    #[redefines(date)]
    #[pic("99")]
    #[occurs(2)]
    #[condition(is_month = 1..=12)]
    parts: Number,
    #[pic("S999", comp_3, value = 5)]
    #[occurs(2)]
    amounts: Number,
    #[pic("Z9.9")]
    shown: Edited,
}

#[test]
fn a_record_has_values_views_and_conditions() {
    let mut order = Order::default();
    assert_eq!(order.as_bytes(), b"N/1204\x00\x5c\x00\x5c 0.0");
    order.parts_mut()[2].set(31);
    assert!(order.date == 1231 && order.is_month(1) && !order.is_month(2));
    order.set_paid();
    assert!(order.is_paid());
    order.initialize();
    assert_eq!(order.as_bytes(), b" /0000\x00\x0c\x00\x0c 0.0");
    order.initialize_to(Category::Numeric, 7);
    order.date.set(SPACES);
    assert_eq!(format!("{order:?}"), r#"Order { status: " ", date: Invalid("    "), amounts: [7, 7], shown: " 0.0" }"#);
}

#[test]
#[should_panic(expected = "subscript 3 is outside its table of 2 elements")]
fn a_subscript_is_checked() {
    Order::default().amounts[3].set(0);
}

#[test]
#[should_panic(expected = "reference modification (3:3) is outside its item of 4 characters")]
fn reference_modification_is_checked() {
    Order::default().date.slice(3, 3);
}

#[test]
fn a_float_just_below_a_decimal_is_cut_or_rounded() {
    let float = moved::<pic!(comp_2)>(dec!(1.1));
    assert_eq!(moved::<pic!("9V99")>(float), dec!(1.09));
    assert_eq!(moved::<pic!("9V99")>(rounded(float)), dec!(1.1));
}
