//! `XML GENERATE` and `JSON GENERATE`.
//!
//! ```
//! # use cobol_rt::prelude::*;
//! let mut text = Text::<40>::default();
//! markup::xml().group("pet").element("name", "Rex & Co ").end().write_to(&mut text);
//! assert_eq!(text, "<pet><name>Rex &amp; Co</name></pet>");
//! ```

use crate::data::assign::{pad_right, value};
use crate::{Source, Target};

/// The code of a document that does not fit its item.
const XML_OVERFLOW: i64 = 400;
const JSON_OVERFLOW: i64 = 1;

#[derive(Default)]
struct Group {
    name: &'static str,
    attributes: Vec<u8>,
    content: Vec<u8>,
    is_table: bool,
}

/// A document that is being put together.
#[derive(Default)]
pub struct Document {
    is_json: bool,
    /// The groups that are open. The first is the document itself.
    open: Vec<Group>,
    omits_next: bool,
    is_next_justified: bool,
    length: usize,
    code: i64,
}

pub fn xml() -> Document {
    Document { open: vec![Group::default()], ..Document::default() }
}

pub fn json() -> Document {
    Document { is_json: true, ..xml() }
}

impl Document {
    fn innermost(&mut self) -> &mut Group {
        self.open.last_mut().expect("the document itself is always open")
    }

    /// A number without padding, or text without the spaces that pad it.
    fn written(&self, item: &impl Source, is_justified: bool) -> Vec<u8> {
        if item.datum().is_number() {
            return value(item.datum()).to_string().into_bytes();
        }
        let quote = self.is_json.then_some(b'"');
        let mut text = Vec::from_iter(quote);
        let bytes = item.datum().stored().unwrap_or_default();
        let bytes = if is_justified {
            &bytes[bytes.iter().take_while(|&&byte| byte == b' ').count()..]
        } else {
            item.trimmed()
        };
        for &byte in Some(bytes).filter(|text| !text.is_empty()).unwrap_or(b" ") {
            match (byte, self.is_json) {
                (b'"' | b'\\', true) => text.extend([b'\\', byte]),
                (..b' ', true) => text.extend(format!("\\u{byte:04x}").bytes()),
                (b'<', false) => text.extend(b"&lt;"),
                (b'>', false) => text.extend(b"&gt;"),
                (b'&', false) => text.extend(b"&amp;"),
                (b'"', false) => text.extend(b"&quot;"),
                _ => text.push(byte),
            }
        }
        text.extend(quote);
        text
    }

    fn add(&mut self, name: &str, attributes: &[u8], content: &[u8]) -> &mut Self {
        let (is_json, name) = (self.is_json, name.as_bytes());
        let group = self.innermost();
        let comma: &[u8] = if group.content.is_empty() { b"" } else { b"," };
        group.content.extend(match is_json {
            true if group.is_table => [comma, content].concat(),
            true => [comma, b"\"", name, b"\":", content].concat(),
            false if content.is_empty() => [b"<", name, attributes, b"/>"].concat(),
            false => [b"<", name, attributes, b">", content, b"</", name, b">"].concat(),
        });
        self
    }

    /// `WITH XML-DECLARATION`
    pub fn declaration(&mut self) -> &mut Self {
        self.innermost().content.extend(b"<?xml version=\"1.0\"?>\n");
        self
    }

    /// Starts a group, which [`end`](Self::end) ends.
    pub fn group(&mut self, name: &'static str) -> &mut Self {
        self.open.push(Group { name, ..Group::default() });
        self
    }

    /// Starts a JSON array, which [`end`](Self::end) ends.
    pub fn table(&mut self, name: &'static str) -> &mut Self {
        self.group(name).innermost().is_table = true;
        self
    }

    pub fn end(&mut self) -> &mut Self {
        let is_inside = self.open.len() > 1;
        let Some(Group { name, attributes, content, is_table }) = self.open.pop_if(|_| is_inside) else { return self };
        match (self.is_json, is_table) {
            (true, true) => self.add(name, b"", &[b"[", &content[..], b"]"].concat()),
            (true, false) => self.add(name, b"", &[b"{", &content[..], b"}"].concat()),
            (false, _) => self.add(name, &attributes, &content),
        }
    }

    /// `SUPPRESS ... WHEN`: leaves the next item out if `condition` holds.
    pub fn omit_if(&mut self, condition: bool) -> &mut Self {
        self.omits_next = condition;
        self
    }

    /// The next item is `JUSTIFIED`, so it loses its leading spaces instead of its trailing ones.
    pub fn justified(&mut self) -> &mut Self {
        self.is_next_justified = true;
        self
    }

    fn kept(&mut self, item: &impl Source) -> Option<Vec<u8>> {
        let is_justified = std::mem::take(&mut self.is_next_justified);
        (!std::mem::take(&mut self.omits_next)).then(|| self.written(item, is_justified))
    }

    pub fn element(&mut self, name: &str, item: impl Source) -> &mut Self {
        if let Some(text) = self.kept(&item) { self.add(name, b"", &text) } else { self }
    }

    /// An attribute of the XML group that is open.
    pub fn attribute(&mut self, name: &str, item: impl Source) -> &mut Self {
        if let Some(text) = self.kept(&item) {
            // Unlike an element, it keeps the leading zeros of a number that is stored as digits.
            let digits =
                item.datum().stored().filter(|bytes| bytes.iter().all(u8::is_ascii_digit) && !text.contains(&b'.'));
            let text = digits.map_or(text, <[u8]>::to_vec);
            self.innermost().attributes.extend([b" ", name.as_bytes(), b"=\"", &text, b"\""].concat());
        }
        self
    }

    /// Bare text in the XML group that is open.
    pub fn content(&mut self, item: impl Source) -> &mut Self {
        let text = self.kept(&item);
        self.innermost().content.extend(text.unwrap_or_default());
        self
    }

    /// Stores as much of the document as fits, with spaces after it.
    pub fn write_to(&mut self, item: &mut impl Target) -> &mut Self {
        let (content, bytes) = (std::mem::take(&mut self.open[0].content), item.slot().into_bytes());
        let text = if self.is_json { [b"{", &content[..], b"}"].concat() } else { content };
        pad_right(bytes, &text);
        self.length = text.len().min(bytes.len());
        if self.length < text.len() {
            self.code = if self.is_json { JSON_OVERFLOW } else { XML_OVERFLOW };
        }
        self
    }

    /// `COUNT IN`
    pub fn count_in(&mut self, count: &mut impl Target) -> &mut Self {
        count.set(self.length as i64);
        self
    }

    /// Stores `XML-CODE` or `JSON-CODE`, which is zero unless the document did not fit.
    pub fn code_in(&mut self, code: &mut impl Target) -> &mut Self {
        code.set(self.code);
        self
    }
}
