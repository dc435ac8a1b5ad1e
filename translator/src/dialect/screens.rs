//! The choices that a dialect makes about DISPLAY and ACCEPT.

/// Where a statement starts when it gives no position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Cursor,
    /// The line below the cursor. A missing LINE means that line, and a later operand's missing column the next one.
    NextLine,
    TopLeft,
}

#[derive(Clone, Copy, Debug)]
pub struct ScreenRules {
    /// Whether a DISPLAY with no phrase uses the screen. The screen then scrolls, and stays when the run ends.
    pub is_default_device: bool,
    pub start: Start,
    /// Whether a phrase is about the operands after it, instead of the one before it.
    pub phrases_lead: bool,
    /// Whether every ACCEPT takes just the characters that are typed, with ECHO, CONVERT and an exception code.
    pub reads_characters: bool,
    /// Whether a number is shown with a floating minus and a decimal point, instead of as it is stored.
    pub edits_numbers: bool,
    /// Whether HIGH is the normal intensity, and a bare ERASE clears the whole screen.
    pub is_monochrome: bool,
    /// The most that SIZE can ask for.
    pub max_size: Option<i64>,
    /// The letters of the colours that hold until an ATTRIBUTE phrase. Without them there is no such phrase.
    pub colors: Option<&'static str>,
}

impl ScreenRules {
    /// The screen is used where a statement asks for it.
    pub const ON_REQUEST: Self = Self {
        is_default_device: false,
        start: Start::Cursor,
        phrases_lead: false,
        reads_characters: false,
        edits_numbers: false,
        is_monochrome: false,
        max_size: None,
        colors: None,
    };

    /// Every DISPLAY and ACCEPT takes the next line of the screen, unless it has LINE or POSITION.
    pub const LINE_BY_LINE: Self = Self {
        is_default_device: true,
        start: Start::NextLine,
        reads_characters: true,
        is_monochrome: true,
        max_size: Some(80),
        ..Self::ON_REQUEST
    };

    /// Every DISPLAY starts at the top left corner, and AT, ATTRIBUTE and BELL stand among its operands.
    pub const FROM_CORNER: Self = Self {
        is_default_device: true,
        start: Start::TopLeft,
        phrases_lead: true,
        edits_numbers: true,
        colors: Some("NW"),
        ..Self::ON_REQUEST
    };
}
