//! `INSPECT`, `STRING` and `UNSTRING` against models that go one character at a time.

use cobol_rt::Pattern;
use cobol_rt::prelude::*;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Clone, Debug)]
struct Phrase {
    word: &'static str,
    text: String,
    by: String,
    before: Option<String>,
    after: Option<String>,
}

fn phrases() -> impl Strategy<Value = Phrase> {
    let word = select(vec!["all", "all", "all", "leading", "first", "characters"]);
    let text = prop_oneof![3 => "[abc ]", 1 => "[abc ]{2}"];
    (word, text, "[a-d]{2}", weighted(0.2, "[abc]{1,2}"), weighted(0.2, "[abc]{1,2}")).prop_map(
        |(word, mut text, by, before, after)| {
            text.truncate(if word == "characters" { 1 } else { 2 });
            Phrase { word, by: by[..text.len()].to_owned(), text, before, after }
        },
    )
}

impl Phrase {
    fn pattern(&self) -> Pattern {
        let mut pattern = match self.word {
            "all" => all(&self.text),
            "leading" => leading(&self.text),
            "first" => first(&self.text),
            _ => characters(),
        };
        if let Some(delimiter) = &self.before {
            pattern = pattern.before(delimiter);
        }
        if let Some(delimiter) = &self.after {
            pattern = pattern.after(delimiter);
        }
        pattern
    }
}

/// The counts, and the text after the replacements.
fn inspect(text: &str, phrases: &[Phrase]) -> (Vec<i64>, String) {
    let (mut counts, mut result) = (vec![0; phrases.len()], String::new());
    let mut is_done = vec![false; phrases.len()];
    while result.len() < text.len() {
        let (at, mut taken) = (result.len(), None);
        for (number, phrase) in phrases.iter().enumerate() {
            let start =
                phrase.after.as_ref().map_or(0, |after| text.find(after).map_or(text.len(), |at| at + after.len()));
            let end = phrase.before.as_ref().and_then(|before| text.find(before)).unwrap_or(text.len());
            if (start..end).contains(&at) && !is_done[number] {
                let matches =
                    taken.is_none() && (phrase.word == "characters" || text[at..end].starts_with(&phrase.text));
                is_done[number] = phrase.word == if matches { "first" } else { "leading" };
                if matches {
                    counts[number] += 1;
                    taken = Some(phrase.by.as_str());
                }
            }
        }
        result.push_str(taken.unwrap_or(&text[at..=at]));
    }
    (counts, result)
}

fn check_inspect<const N: usize>(text: &str, phrases: &[Phrase; N]) {
    let (counts, replaced) = inspect(text, phrases);
    assert_eq!(text.tally(phrases.each_ref().map(Phrase::pattern)).as_slice(), counts);
    let mut field = Text::<80>::default();
    field.set(text);
    field.slice_mut(1, text.length()).replace(phrases.each_ref().map(|phrase| phrase.pattern().by(&phrase.by)));
    assert_eq!(field, replaced);
}

proptest! {
    #![proptest_config(crate::seeded(4000))]

    #[test]
    fn inspect_tallies_and_replaces(text in "[abc ]{0,12}|[ab]{0,50}[abc ]{9}", a in phrases(), b in phrases(), c in phrases()) {
        check_inspect(&text, std::array::from_ref(&a));
        check_inspect(&text, &[a.clone(), b.clone()]);
        check_inspect(&text, &[a, b, c]);
    }

    #[test]
    fn inspect_converts(text in "[a-d]{1,9}", from in "[a-d]{3}", to in "[a-d]{3}") {
        let mut field = Text::<9>::default();
        field.set(&text);
        field.slice_mut(1, text.length()).convert(&from, &to);
        let expected: String = text.chars().map(|old| from.find(old).map_or(old, |at| to.as_bytes()[at].into())).collect();
        prop_assert_eq!(field, expected);
    }

    #[test]
    fn unstring_takes_each_piece(text in "a{0,300}[ab, ]{1,20}", one in "[b, ]{1,2}", run in "[b, ]{1,2}") {
        let (mut unstring, mut rest) = (Unstring::new(&text), text.as_str());
        unstring.delimited_by(&one).delimited_by_all(&run);
        let (mut piece, mut delimiter, mut count) = (Text::<320>::default(), Text::<2>::default(), Register::default());
        while !rest.is_empty() {
            prop_assert!(unstring.overflowed());
            unstring.take(&mut piece).delimiter_in(&mut delimiter).count_in(&mut count);
            let end = (0..rest.len()).find(|&at| rest[at..].starts_with(&one) || rest[at..].starts_with(&run));
            let (expected, after) = rest.split_at(end.unwrap_or(rest.len()));
            let found = if end.is_none() { "" } else if after.starts_with(&one) { &one } else { &run };
            prop_assert!(piece == expected && count == expected.length() && delimiter == found);
            rest = after.strip_prefix(&one).unwrap_or(after.trim_start_matches(&run));
        }
        prop_assert!(!unstring.overflowed());
    }

    #[test]
    fn string_fills_what_room_there_is(head in "a{0,200}[ab]{0,4}", tail in "c{0,200}", pointer in 1..=300_i64) {
        let (mut field, mut next) = (Text::<300>::default(), Register::default());
        let overflowed = Concat::new().push_until(&head, "b").push(&tail).write_at(pointer, &mut field).save_pointer(&mut next).overflowed();
        let whole = " ".repeat(pointer as usize - 1) + head.split('b').next().unwrap() + &tail;
        let written = &whole[..whole.len().min(300)];
        prop_assert!(field == written && next == written.length() + 1 && overflowed == (whole.len() > 300));
    }

    #[test]
    fn spaces_are_found_at_either_end(text in " {0,20}(a[a ]{0,9})? {0,20}") {
        prop_assert_eq!(functions::trim(&text).to_string(), text.trim());
        prop_assert_eq!(text.count_of(trailing(SPACES)), text.len() as i64 - text.trim_end().length());
    }
}

#[test]
fn a_signed_number_is_inspected_without_its_sign() {
    let mut number = <pic!("S999")>::default();
    number.set(-121);
    assert_eq!(number.count_of(all("1")), 2);
    number.replace([all("1").by("3")]);
    assert_eq!(number, -323);
}

#[test]
#[should_panic(expected = "INSPECT cannot replace 1 characters by 0")]
fn an_empty_replacement_is_a_fault() {
    Text::<3>::default().replace([characters().by("")]);
}
