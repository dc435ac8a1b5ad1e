//! The description of a field, and what can be shown in one.

use super::device::{self, Point};
use super::form::{self, Pass};
use super::layout::{self, Clauses, Layout};
use super::terminal::{Erase, Style};
use crate::data::operand::Datum;
use crate::{Numeric, Source};
use cobol_picture::Sign;
use crossterm::style::Attribute;

/// The most characters that [`Field::size`] asks for.
const MAX_SIZE: i64 = 1 << 16;

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Cursor,
    Home,
    /// A zero in it is relative to the cursor.
    At(Point),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Input {
    pub is_auto: bool,
    pub is_secure: bool,
    pub is_hidden: bool,
    pub is_required: bool,
    pub is_full: bool,
    pub is_update: bool,
    pub is_upper: bool,
    pub is_lower: bool,
    pub converts: bool,
    pub echoes: bool,
    pub takes_exceptions: bool,
    pub prompt: Option<char>,
    pub timeout: Option<i64>,
    pub cursor: Option<Point>,
}

/// A place on the screen, with the way that text looks and is typed there.
#[derive(Clone, Copy)]
pub struct Field {
    pub(super) origin: Origin,
    pub(super) style: Style,
    pub(super) clauses: Clauses,
    pub(super) size: Option<usize>,
    pub(super) input: Input,
}

macro_rules! clauses {
    ($field:ident: $($(#[$doc:meta])* $name:ident => $change:expr;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self) -> Self {
            let mut $field = self;
            $change;
            $field
        }
    )*};
}

fn color(number: i64) -> Option<u8> {
    u8::try_from(number).ok().filter(|&number| number < 16)
}

/// The clauses.
impl Field {
    pub(super) fn new(origin: Origin) -> Self {
        Self { origin, style: Style::default(), clauses: Clauses::default(), size: None, input: Input::default() }
    }

    /// The same field at another place. See [`at`](super::at).
    #[must_use]
    pub fn at(self, line: impl Numeric, column: impl Numeric) -> Self {
        let [line, column] = [line.to_i64(), column.to_i64()].map(|place| place.clamp(0, u16::MAX.into()));
        Self { origin: Origin::At(Point { line, column }), ..self }
    }

    /// The same field at another place. See [`at_position`](super::at_position).
    #[must_use]
    pub fn at_position(self, position: impl Source) -> Self {
        Self { origin: super::at_position(position).origin, ..self }
    }

    /// `FOREGROUND-COLOR`: 0 to 7, or 8 more for the bright shade. Any other number is the terminal's own colour.
    #[must_use]
    pub fn foreground(mut self, number: impl Numeric) -> Self {
        self.style.foreground = color(number.to_i64());
        self
    }

    /// `BACKGROUND-COLOR`
    #[must_use]
    pub fn background(mut self, number: impl Numeric) -> Self {
        self.style.background = color(number.to_i64());
        self
    }

    /// `PICTURE`. An invalid one is a fault.
    #[must_use]
    pub fn pic(mut self, picture: &'static str) -> Self {
        self.clauses.picture = Some(picture);
        self
    }

    /// `SIZE`: cuts or pads to this width, unless it is 0. A figurative constant fills it.
    #[must_use]
    pub fn size(self, width: impl Numeric) -> Self {
        Self { size: usize::try_from(width.to_i64().min(MAX_SIZE)).ok().filter(|&width| width > 0), ..self }
    }

    /// Limits the [`size`](Self::size) that was given.
    #[must_use]
    pub fn at_most(self, width: usize) -> Self {
        Self { size: self.size.map(|size| size.min(width)), ..self }
    }

    /// `PROMPT`: what the empty places show during input.
    #[must_use]
    pub fn prompt(mut self, character: impl Source) -> Self {
        let first = super::glyph::decode(&layout::characters(character.datum())).first().map(|glyph| glyph.shown());
        self.input.prompt = first;
        self
    }

    /// `TIMEOUT`, in seconds unless `COB_TIMEOUT_SCALE` gives a smaller unit.
    #[must_use]
    pub fn timeout(mut self, time: impl Numeric) -> Self {
        self.input.timeout = Some(time.to_i64());
        self
    }

    /// `CURSOR`: where input starts, if that is inside a field.
    #[must_use]
    pub fn cursor(mut self, position: impl Source) -> Self {
        let (line, column) = layout::split_position(position.datum());
        self.input.cursor = Some(Point { line, column });
        self
    }

    clauses! { field:
        highlight => field.style.set_intensity(Attribute::Bold);
        lowlight => field.style.set_intensity(Attribute::Dim);
        /// `REVERSE-VIDEO`
        reverse => field.style.attributes.set(Attribute::Reverse);
        underline => field.style.attributes.set(Attribute::Underlined);
        overline => field.style.attributes.set(Attribute::OverLined);
        blink => field.style.attributes.set(Attribute::SlowBlink);
        justified => field.clauses.is_justified = true;
        blank_when_zero => field.clauses.is_blank_when_zero = true;
        sign_leading => field.clauses.sign = Some(Sign::Leading);
        sign_leading_separate => field.clauses.sign = Some(Sign::LeadingSeparate);
        sign_trailing_separate => field.clauses.sign = Some(Sign::TrailingSeparate);
        /// Input leaves the field when it is full.
        auto => field.input.is_auto = true;
        /// The field shows asterisks.
        secure => field.input.is_secure = true;
        /// The field shows spaces.
        no_echo => field.input.is_hidden = true;
        /// Enter is refused while the field is blank or zero.
        required => field.input.is_required = true;
        /// Enter is refused while the field is only partly filled.
        full => field.input.is_full = true;
        /// [`accept`](Self::accept) starts with the item's value.
        update => field.input.is_update = true;
        /// Letters are typed in upper case.
        upper => field.input.is_upper = true;
        /// Letters are typed in lower case.
        lower => field.input.is_lower = true;
        /// [`read`](Self::read) takes a number with its sign and point.
        convert => field.input.converts = true;
        /// [`read`](Self::read) shows the value that it has stored.
        echo => field.input.echoes = true;
        /// [`read`](Self::read) ends at a control key or a malformed number, with the code in [`status`](super::status).
        exceptions => field.input.takes_exceptions = true;
    }
}

/// Output.
impl Field {
    /// Shows a value, and gives the plain field that follows it.
    #[track_caller]
    pub fn show(self, value: impl Source) -> Self {
        self.show_datum(if self.clauses.picture.is_some() { value.datum() } else { value.displayed() })
    }

    #[track_caller]
    fn show_datum(self, value: Datum<'_>) -> Self {
        let mut text =
            Layout::described(self.clauses).map_or_else(|| layout::characters(value), |own| own.filled(value));
        match (self.size, value) {
            (Some(size), Datum::Repeated(_) | Datum::Zero) => text = Layout::text(size).filled(value),
            (Some(size), _) => text.resize(size, b' '),
            (None, _) => {}
        }
        self.put(&text);
        super::at(0, 0)
    }

    /// Shows a number with a floating minus and a real decimal point, and anything else as [`show`](Self::show) does.
    #[track_caller]
    pub fn show_edited(self, value: impl Source) -> Self {
        let Datum::Stored(_, format) = value.datum() else { return self.show(value) };
        let places = usize::try_from(format.scale).unwrap_or(0);
        let whole = usize::try_from(i32::from(format.digits) - i32::from(format.scale)).unwrap_or(0).max(1);
        let mut shown = Vec::new();
        crate::data::show::push(&mut shown, value.datum());
        let sign = if shown.contains(&b'-') { "-" } else { "" };
        let digits = String::from_utf8_lossy(&shown).replace(['+', '-'], "");
        let digits = digits.trim_start_matches('0');
        let zero = if digits.starts_with(|first: char| first.is_ascii_digit()) { "" } else { "0" };
        let width = 1 + whole + places + usize::from(places > 0);
        self.show(format!("{:>width$}", format!("{sign}{zero}{digits}")))
    }

    #[track_caller]
    pub(super) fn put(self, text: &[u8]) {
        let cover = if self.input.is_hidden { Some(b' ') } else { self.input.is_secure.then_some(b'*') };
        let covered = cover.map(|cover| vec![cover; text.len()]);
        self.draw(|device, origin| device.show(origin, self.style, covered.as_deref().unwrap_or(text)));
    }

    /// Runs `action` with the field's place on the screen, unless this pass over a form shows nothing.
    #[track_caller]
    fn draw(self, action: impl FnOnce(&mut device::Device, Origin) -> std::io::Result<()>) {
        if matches!(form::pass(), Pass::Display | Pass::Collect { draws: true }) {
            device::act(|device| action(device, form::shifted(self.origin)));
        }
    }

    #[track_caller]
    fn erase(self, part: Erase) -> Self {
        let mut settled = self;
        self.draw(|device, origin| {
            let point = device.erase(origin, self.style, part)?;
            // A place that is relative to the cursor must not be counted from it twice.
            if let (Some(point), Origin::At(Point { line: 0, .. })) = (point, origin) {
                settled.origin = Origin::At(point);
            }
            Ok(())
        });
        settled
    }

    /// `BLANK SCREEN`: clears the screen to the field's colours.
    #[track_caller]
    pub fn blank_screen(self) -> Self {
        self.erase(Erase::Screen)
    }

    /// `BLANK LINE`
    #[track_caller]
    pub fn blank_line(self) -> Self {
        self.erase(Erase::Line)
    }

    /// `ERASE EOL`: clears from the field to the end of its line.
    #[track_caller]
    pub fn erase_eol(self) -> Self {
        self.erase(Erase::RestOfLine)
    }

    /// `ERASE EOS`: clears from the field to the end of the screen.
    #[track_caller]
    pub fn erase_eos(self) -> Self {
        self.erase(Erase::RestOfScreen)
    }

    /// `BELL`
    #[track_caller]
    pub fn bell(self) -> Self {
        self.draw(|device, _| device.bell());
        self
    }

    /// Moves the cursor to the field, and gives the plain field there.
    #[track_caller]
    pub fn move_cursor(self) -> Self {
        self.put(b"");
        super::at(0, 0)
    }
}
