//! Called programs, their arguments, and storage that pointers reach.

use cobol_rt::prelude::*;

type Count = pic!("99");

static COUNTER: Retained<Count> = Retained::new("COUNTER");

fn count() -> i64 {
    COUNTER
        .enter(|count| {
            *count += 1;
            set_return_code(*count);
            goback()
        })
        .unwrap();
    return_code().to_i64()
}

#[test]
fn a_program_keeps_its_storage_until_it_is_cancelled() {
    assert_eq!([count(), count()], [1, 2]);
    COUNTER.cancel();
    assert_eq!(count(), 1);
}

#[test]
fn an_active_program_cannot_be_called() {
    let stop = COUNTER.enter(|_| COUNTER.enter(|_| Ok(()))).unwrap_err();
    assert!(stop.to_string().contains("COUNTER is called while it is active"), "{stop}");
}

#[test]
fn the_decimal_point_belongs_to_one_program() {
    use_decimal_comma();
    COUNTER
        .enter(|_| {
            assert_eq!(functions::numval("1.5"), dec!(1.5));
            Ok(())
        })
        .unwrap();
    assert_eq!(functions::numval("1,5"), dec!(1.5));
}

#[test]
fn only_an_argument_by_reference_changes() {
    let (mut by_reference, by_content) = (Text::<3>::default(), Text::<3>::default());
    let arguments = Arguments::new().reference(&mut by_reference).content(by_content).omitted().content(258);
    arguments.lend::<Text<5>>(1).set("ABCDE");
    arguments.lend::<Text<3>>(2).set("ABC");
    assert!(arguments.count() == 4 && arguments.address(3) == Address::NULL);
    assert_eq!(*arguments.lend::<pic!(binary_long)>(4), 258);
    drop(arguments);
    assert!(by_reference == "ABC" && by_content == SPACES);
}

#[test]
fn a_pointer_reaches_into_another_record() {
    let (whole, mut part) = (Shared::<Text<4>>::default(), Shared::<Text<2>>::unbound());
    part.bind(whole.address().value() + 1);
    part.borrow_mut().set("AB");
    assert_eq!(*whole.borrow(), " AB");
}

#[test]
fn external_records_of_one_name_are_one() {
    Shared::<Count>::external("TOTAL").borrow_mut().set(42);
    assert_eq!(*Shared::<Text<2>>::external("TOTAL").borrow(), "42");
}

#[test]
#[should_panic(expected = "points at no storage")]
fn freed_storage_cannot_be_reached() {
    let (mut based, mut other) = (Shared::<Count>::unbound(), Shared::<Count>::unbound());
    based.allocate();
    let address = based.address();
    based.free();
    other.bind(address);
    drop(other.borrow());
}
