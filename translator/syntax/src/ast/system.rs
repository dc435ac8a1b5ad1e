//! Statements that only some dialects have.

use super::{Boundary, Expression};

#[derive(Debug)]
pub enum SystemVerb {
    /// ACCEPT FROM NEXT FILE-ID.
    NextPath(Expression),
    SetDate(Expression),
    ChangeCase {
        subject: Expression,
        case: LetterCase,
        region: Vec<Boundary>,
    },
    /// What a STOP does once it has displayed its operands.
    WaitForKey,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetterCase {
    Upper,
    Lower,
    /// Upper for the first letter of each word, and lower for the rest.
    Initials,
}
