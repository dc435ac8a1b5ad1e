//! The ways in which a dialect's text departs from that of COBOL-85.

/// One rule of syntax that a dialect has and the standard lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Departure {
    /// Source is in fixed format, whatever it looks like.
    AlwaysFixed,
    /// REPLACE, EJECT and the like are ordinary words.
    NoDirectingWords,
    /// A copybook's name may be `NAME/EXT` for the file `NAME.EXT`.
    SlashBeforeExtension,
    /// COPY takes just a path, and its period is optional.
    CopyWithoutPeriod,
    /// PROGRAM-ID may hold any text.
    CommentProgramId,
    /// SOURCE-COMPUTER and OBJECT-COMPUTER are comments, except for DEBUGGING MODE.
    CommentComputers,
    /// I-O-CONTROL is a comment.
    CommentIoControl,
    /// An alphabet is declared without the word ALPHABET.
    BareAlphabets,
    /// A symbolic character may be given as a literal.
    SymbolicLiterals,
    /// END PROGRAM has no name.
    UnnamedEnd,
    /// Segment numbers run to 127.
    HighSegments,
    /// ELSE stands for NOT ON SIZE ERROR.
    ElseAfterSizeError,
    /// END-PERFORM may follow the PERFORM of a procedure.
    EndAfterProcedure,
    /// Reference modification may leave out its start.
    OmittedStart,
    /// A `$` in column 7 starts a command such as `$CONTROL`, and any unknown mark there starts a comment.
    Commands,
    /// A copybook may be the lines of the file COPYLIB that have its name in columns 73 to 80.
    TaggedMembers,
    /// NOTE starts a comment, and ENTER is one.
    Notes,
    /// STOP takes the operands of DISPLAY, and then waits if there is a terminal.
    StopDisplays,
    /// A missing period and text in the wrong area are repaired, with a warning.
    Slips,
    /// EXHIBIT, NOTE, OTHERWISE, POSITIONING, READY TRACE, RESET TRACE and SERVICE, where no name of the program is meant.
    OldVerbs,
}
