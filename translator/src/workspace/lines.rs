//! Turns the line markers in emitted Rust into `cobol-lines.txt`.
//!
//! `rustfmt` moves spaces and punctuation but keeps letters and digits, so a marker's place is held as the number of
//! those that come before it.

use crate::pipeline::LINE_MARKER;
use std::fmt::Write;

/// Where each marker of one file stood, in order, and the `FILE:LINE` that it gave.
pub struct Markers<'a>(Vec<(usize, &'a str)>);

fn weight(line: &str) -> usize {
    line.chars().filter(|c| c.is_alphanumeric()).count()
}

/// Takes the marker lines out of `text`.
pub fn strip(text: &str) -> (String, Markers<'_>) {
    let mut stripped = String::with_capacity(text.len());
    let mut markers = Vec::new();
    let mut position = 0;
    for line in text.split_inclusive('\n') {
        if let Some(place) = line.trim_start().strip_prefix(LINE_MARKER) {
            // A marker with no code of its own gives way to the next.
            markers.pop_if(|(last, _)| *last == position);
            markers.push((position, place.trim()));
        } else {
            position += weight(line);
            stripped.push_str(line);
        }
    }
    (stripped, Markers(markers))
}

impl Markers<'_> {
    /// The part of the map for the file at `path`, whose final text is `text`.
    pub fn map(&self, path: &str, text: &str) -> String {
        if self.0.is_empty() {
            return String::new();
        }
        let mut map = format!("rust {:016x} {path}\n", cobol_picture::fingerprint(text.as_bytes()));
        let (mut rest, mut position, mut current) = (self.0.as_slice(), 0, "");
        for (number, line) in (1..).zip(text.lines()) {
            position += weight(line);
            let (here, later) = rest.split_at(rest.partition_point(|(start, _)| *start < position));
            rest = later;
            // Of several statements that share a line, the first names it.
            if let Some(&(_, place)) = here.first().filter(|(_, place)| *place != current) {
                current = place;
                let _ = writeln!(map, "{number} {place}");
            }
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::strip;

    #[test]
    fn carries_markers_across_formatting() {
        let (text, markers) = strip("fn f() {\n  //@ a.cob:3\n  //@ a.cob:4\n  g(1, 2);\n  //@ b c.cpy:9\n  h();\n}\n");
        assert_eq!(text, "fn f() {\n  g(1, 2);\n  h();\n}\n");
        let map = markers.map("src/a.rs", "fn f() {\n    g(\n        1,\n        2,\n    );\n\n    h();\n}\n");
        assert!(map.ends_with(" src/a.rs\n2 a.cob:4\n7 b c.cpy:9\n"), "{map}");
    }
}
