//! COBOL's comments as Rust's.

/// What rules and boxes are drawn with.
const BORDER: [char; 8] = ['*', '-', '=', '_', '#', '+', '~', '/'];

/// Text that is safe on one line of a comment.
pub fn plain(text: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_unsafe(c) { ' ' } else { c }).collect()
}

/// The lines without their borders and their common margin.
fn cleaned(lines: &[String]) -> Vec<String> {
    let mut kept: Vec<String> = Vec::new();
    for line in lines {
        let line = plain(line);
        let mut text = line.trim_end();
        let unbordered = text.trim_end_matches(BORDER);
        if text.ends_with('*') || text.len() - unbordered.len() >= 3 {
            text = unbordered.trim_end();
        }
        let unbordered = text.trim_start().trim_start_matches(BORDER);
        if text.starts_with('*') || text.trim_start().len() - unbordered.len() >= 3 {
            text = unbordered;
        }
        let is_blank = text.chars().all(|c| c.is_whitespace() || c.is_ascii_punctuation());
        if !is_blank || kept.last().is_some_and(|last| !last.is_empty()) {
            kept.push(if is_blank { String::new() } else { text.to_owned() });
        }
    }
    kept.pop_if(|last| last.is_empty());
    let margin = kept.iter().filter(|line| !line.is_empty()).map(|line| indent(line)).min().unwrap_or(0);
    kept.iter().map(|line| line.get(margin..).unwrap_or_default().to_owned()).collect()
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn prefixed(prefix: &str, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    lines.into_iter().map(|line| format!("{prefix} {line}").trim_end().to_owned()).collect()
}

/// `//` comments.
pub fn remark(lines: &[String]) -> Vec<String> {
    prefixed("//", cleaned(lines))
}

/// Lines of source, as they stand.
pub fn quoted(lines: impl IntoIterator<Item = String>) -> Vec<String> {
    prefixed("//", lines.into_iter().map(|line| plain(&line)))
}

/// Whether Markdown would take a line for something other than running text.
fn is_laid_out(line: &str) -> bool {
    let text = line.trim_start();
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_numbered = after_number.len() < text.len() && after_number.starts_with(['.', ')']);
    indent(line) >= 4
        || is_numbered
        || text.starts_with(['-', '*', '+', '>', '#', '`', '~', '|'])
        || text.contains('[')
        || text.split('<').skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
}

/// A doc comment of the lines, and then of `note`.
pub fn doc(prefix: &str, lines: &[String], note: &str) -> Vec<String> {
    let mut text = cleaned(lines);
    if text.iter().any(|line| is_laid_out(line)) {
        let longest = text.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        text.insert(0, format!("{fence}text"));
        text.push(fence);
    }
    if !note.is_empty() {
        text.extend(text.last().map(|_| String::new()));
        text.push(plain(note));
    }
    prefixed(prefix, text)
}

#[cfg(test)]
mod tests {
    use super::{doc, remark};

    fn lines(text: &str) -> Vec<String> {
        text.lines().map(str::to_owned).collect()
    }

    #[test]
    fn drops_boxes() {
        assert_eq!(
            remark(&lines("*********\n  Totals   *\n           *\n  by month *\n--------*")),
            ["// Totals", "//", "// by month"]
        );
    }

    #[test]
    fn keeps_layout_from_becoming_a_doctest() {
        assert_eq!(
            doc("///", &lines(" Codes:\n      A = open"), "`X`"),
            ["/// ```text", "/// Codes:", "///      A = open", "/// ```", "///", "/// `X`"]
        );
    }
}
