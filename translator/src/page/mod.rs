//! The frame of a self-contained HTML page.
//!
//! Nothing from a source is ever written as markup. It travels as JSON, and the scripts put it in text nodes.

use serde::Serialize;

pub fn write(body: &str, script: &str, data: &impl Serialize) -> String {
    // Without `<`, no string can end the element that holds it.
    let json = serde_json::to_string(data).unwrap_or_default().replace('<', "\\u003c");
    let (style, helpers) = (include_str!("common.css"), include_str!("common.js"));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>cobol2rust</title>
<style>
{style}</style>
{body}<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">{json}</script>
<script>
{helpers}
{script}</script>
</html>
"#
    )
}

#[test]
fn text_cannot_end_the_script() {
    assert!(write("", "", &"</script><!--").contains(r#">"\u003c/script>\u003c!--"</script>"#));
}
