//! A wrong record gets one error, which says what is wrong and points at it.

use crate::record::expand;
use proc_macro2::TokenStream;

#[track_caller]
fn refuses(field: &str, marked: &str, message: &str) {
    let item: TokenStream = format!("struct Record {{ {field} }}").parse().unwrap();
    let error = expand(TokenStream::new(), item).expect_err(field);
    assert!(error.to_string().contains(message), "{field}: {error}");
    assert_eq!(error.span().source_text().as_deref(), Some(marked), "{field}");
}

#[test]
fn wrong_picture() {
    refuses(r#"#[pic("9Q")] a: Number"#, r#""9Q""#, "`Q` is not a picture symbol");
    refuses(r#"#[pic("9(39)")] a: Number"#, r#""9(39)""#, "more than 38 digit positions");
    refuses(r#"#[pic("9(19)", comp)] a: Number"#, "comp", "at most 18 digits");
    refuses(r#"#[pic("X", comp_3)] a: Number"#, "comp_3", "needs a picture of only");
    refuses("#[pic(comp)] a: Number", "comp", "expected a picture");
}

#[test]
fn wrong_clause() {
    refuses(r#"#[pic("9", comp3)] a: Number"#, "comp3", "unknown clause `comp3`");
    refuses(r#"#[pic("9", justified)] a: Number"#, "justified", "needs a picture of `X` or `A`");
    refuses(r#"#[pic("9", sign_leading)] a: Number"#, "sign_leading", "needs `S`");
    refuses(r#"#[pic("X", blank_when_zero)] a: Text"#, "blank_when_zero", "unsigned or edited");
    refuses(r#"#[pic("9", comp, comp_3)] a: Number"#, "comp_3", "already has a usage");
    refuses("#[pic(binary_long, justified)] a: Number", "justified", "needs a picture");
    refuses(r#"#[pic("X", value = 12)] a: Text"#, "12", "value is a string");
    refuses(r#"#[pic("9", comp, value = "1")] a: Number"#, r#""1""#, "value is a number");
}

#[test]
fn wrong_field() {
    refuses(r#"#[pic("ZZ9")] a: Number"#, "Number", "describes an `Edited`");
    refuses("a: Text", "Text", "needs a `#[pic");
    refuses(r#"#[pic("9")] #[occurs(0)] a: Number"#, "0", "at least one element");
    refuses(r#"#[pic("9")] #[condition(is_low = [])] a: Number"#, "is_low", "at least one value");
}
