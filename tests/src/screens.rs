//! Screens as their user meets them. The programs are in `tests/screens/`.

use crate::Result;
use crate::terminal::Program;
use libtest_mimic::Trial;
use std::process::Command;
use vt100::Color::Idx;

macro_rules! trials {
    ($($test:ident),* $(,)?) => { vec![$(Trial::test(concat!("screens::", stringify!($test)), $test)),*] };
}

pub fn trials() -> Vec<Trial> {
    trials![
        a_form_is_filled_in,
        fields_are_edited_and_checked,
        a_typed_space_is_no_empty_place,
        keys_give_their_status,
        statements_have_positions_and_attributes,
        the_terminal_is_restored_on_every_way_out,
        rm_reads_and_shows_line_by_line,
        rm_parts_are_entered_and_found_again,
        dos_phrases_affect_what_follows,
    ]
}

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const LEFT: &str = "\x1b[D";
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const INSERT: &str = "\x1b[2~";
const DELETE: &str = "\x1b[3~";
const BACK_TAB: &str = "\x1b[Z";
const PAGE_DOWN: &str = "\x1b[6~";
const F3: &str = "\x1bOR";
const SHIFT_F5: &str = "\x1b[15;2~";

fn ensure(holds: bool, what: &str) -> Result {
    if holds { Ok(()) } else { Err(format!("expected {what}").into()) }
}

fn a_form_is_filled_in() -> Result {
    let program = Program::build("golden/order-form/order-form.cob", "gnu")?;
    let mut form = program.start(&[])?;
    form.shows(1, "         ORDER ENTRY")?.shows(3, " Item      ____________")?.shows(5, " Price     __0.00")?;
    form.has_cell(1, 10, |cell| cell.bold() && cell.fgcolor() == Idx(7))?.has_cell(8, 12, vt100::Cell::inverse)?;
    form.has_cell(24, 80, |cell| cell.bgcolor() == Idx(4))?.has_cursor(3, 12)?;
    form.press("Lamp\t003")?.has_cursor(5, 12)?.press("12.5\tAB")?;
    form.shows(5, " Price     _12.50")?.shows(6, " Clerk     **__")?;
    form.press("\r")?.shows(8, " Total       $37.50")?.shows(3, " Item      ____________")?;
    form.press(F3)?.shows(10, " Goodbye")?.shows(11, "end of program, please press a key to exit")?;
    ensure(form.press(" ")?.ends()?.success(), "a normal end")
}

fn fields_are_edited_and_checked() -> Result {
    let program = Program::build("tests/screens/editing.cob", "gnu")?;
    let mut form = program.start(&[])?;
    // CURSOR puts the cursor inside the first field.
    form.shows(1, "abc__")?.has_cursor(1, 2)?.press("X")?.shows(1, "aXc__")?;
    form.press(LEFT)?.press(DELETE)?.shows(1, "ac___")?.press(INSERT)?.press("12345")?.shows(1, "a123c")?;
    form.press(INSERT)?.press("\x7f")?.shows(1, "a12c_")?;
    // REQUIRED refuses an empty field, and FULL a partly filled one.
    form.press("\r")?.has_cursor(2, 1)?.press("ab")?.shows(2, "AB.")?.press("\r")?.has_cursor(2, 1)?.press("xyz")?;
    form.press(DOWN)?
        .press("-x7.25")?
        .press(END)?
        .shows(3, "-__7.25")?
        .has_cursor(5, 1)?
        .press("é")?
        .shows(5, "é__")?;
    form.press(HOME)?.has_cursor(1, 1)?.press(BACK_TAB)?.press(UP)?.has_cursor(4, 1)?;
    // The fourth field is narrower than its item, which keeps its value.
    form.press("\r")?.shows(7, "a12c |XYZ|-  7.25|1234|é |0401")?;
    // A TO field shows what was entered, until INITIALIZE.
    form.shows(8, "again")?.shows(5, "é__")?.press("\r")?.shows(5, "___")?;
    ensure(form.press("\r")?.ends()?.success(), "a normal end")
}

fn a_typed_space_is_no_empty_place() -> Result {
    let program = Program::build("golden/order-form/order-form.cob", "gnu")?;
    let mut form = program.start(&[])?;
    form.shows(3, " Item      ____________")?.press("Oil lamp ")?.shows(3, " Item      Oil lamp ___")?;
    form.press("\x7f")?.shows(3, " Item      Oil lamp____")?.press("\t\t\tA B")?.shows(6, " Clerk     ***_")?;
    form.shows(3, " Item      Oil lamp____").map(drop)
}

fn keys_give_their_status() -> Result {
    let program = Program::build("tests/screens/keys.cob", "gnu")?;
    let mut keys =
        program.start(&[("COB_SCREEN_EXCEPTIONS", "Y"), ("COB_SCREEN_ESC", "Y"), ("COB_TIMEOUT_SCALE", "3")])?;
    keys.shows(2, "8001 exception")?;
    for (key, status) in [(F3, 1003), (SHIFT_F5, 1017), (PAGE_DOWN, 2002), (UP, 2003), ("\t", 2007), ("\x1b", 2005)] {
        keys.press(key)?.shows(2, &format!("{status} exception"))?;
    }
    keys.press("ok")?.shows(2, "0000 ok")?;
    let mut keys = program.start(&[("COB_TIMEOUT_SCALE", "3")])?;
    keys.shows(2, "8001 exception")?.press(PAGE_DOWN)?.press(UP)?.press("hi")?.shows(2, "0000 hi").map(drop)
}

fn statements_have_positions_and_attributes() -> Result {
    let program = Program::build("tests/screens/positions.cob", "gnu")?;
    let mut screen = program.start(&[("COB_EXIT_WAIT", "off")])?;
    screen.shows(1, "024x080")?.shows(2, "  one two")?.shows(3, "----- ab")?.shows(4, "01x")?.shows(6, "   card")?;
    screen.shows(7, "┌─ é  [2J")?.shows(8, "    plain")?.shows(9, "next")?.shows(24, &format!("{:>80}", "e"))?;
    screen
        .has_cell(2, 3, |cell| cell.underline() && cell.fgcolor() == Idx(1))?
        .has_cell(2, 7, |cell| !cell.underline())?;
    screen.shows(11, "000")?.press("7\r")?.shows(11, "007")?.shows(12, "007 10 00")?;
    screen.press("k")?.shows(13, "k")?.press("x\r")?;
    ensure(screen.ends()?.success(), "a normal end")
}

fn the_terminal_is_restored_on_every_way_out() -> Result {
    let program = Program::build("tests/screens/endings.cob", "gnu")?;
    let start = || -> Result<_> {
        let mut terminal = program.start(&[])?;
        terminal.shows(1, "How? _")?;
        Ok(terminal)
    };
    let mut stopped = start()?;
    ensure(stopped.press("S")?.ends()?.exit_code() == 3, "RETURN-CODE")?;
    stopped.shows(1, "before")?;
    let mut failed = start()?;
    ensure(failed.press("F")?.ends()?.exit_code() == 1, "a fault")?;
    failed.until("the message", |screen| screen.contents().starts_with("before\nerror: endings.cob:"))?;
    ensure(start()?.press("\x03")?.ends()?.signal().is_some(), "Ctrl-C to end a wait")?;
    ensure(start()?.press("L")?.shows(2, "busy")?.press("\x03")?.ends()?.signal().is_some(), "Ctrl-C to end a loop")?;
    let mut killed = start()?;
    Command::new("sh").args(["-c", &format!("kill {}", killed.id().ok_or("no process")?)]).status()?;
    ensure(killed.ends()?.signal().is_some(), "SIGTERM to end it")
}

fn rm_reads_and_shows_line_by_line() -> Result {
    let program = Program::build("tests/screens/rm-entry.cob", "rm")?;
    let mut screen = program.start(&[])?;
    screen.shows(1, "    STOCK")?.has_cell(1, 5, vt100::Cell::inverse)?.shows(2, "CODE: ...")?;
    // A full field ends the input, unless it has TAB.
    screen.press("AX\x7fBC")?.shows(2, "CODE: ABC")?.shows(4, "  ________")?;
    screen.press("99999999\t-1.5")?.shows(4, "  -1.5____")?.press("\r")?.shows(4, "    00150-")?;
    screen.press("pw\x02")?.shows(6, "KEY 002")?.shows(5, "")?.press("1x\r")?.shows(8, "KEY 098")?.press("\r")?;
    ensure(screen.ends()?.success(), "a normal end")?;
    // The bottom line scrolls, and the screen stays.
    screen.shows(22, "BOTTOM")?.shows(23, "BELOW")?.shows(2, "    00150-").map(drop)
}

fn rm_parts_are_entered_and_found_again() -> Result {
    const MENU: &str = "A)DD  M)OVE  B)IN  D)ELETE  Q)UIT: _";
    let program = Program::build("golden/parts/parts.cob", "rm")?;
    let mut screen = program.start(&[])?;
    screen.shows(3, MENU)?.has_cell(1, 31, vt100::Cell::inverse)?.press("A")?.shows(5, "CODE       _____")?;
    screen.press("NT200WING NUT\rB2\r25O\r")?.until("a complaint", |shown| shown.contents().contains("DIGITS ONLY"))?;
    screen.press("250\r.35\r")?.shows(2, "ADDED")?.press("Q")?;
    ensure(screen.ends()?.success(), "a normal end")?;

    let mut screen = program.start(&[])?;
    screen.shows(3, MENU)?.press("BB2\r")?.shows(7, "NT200 WING NUT             B2     250        87.50")?;
    screen.press("\rMNT200-251\r")?.shows(2, "NOT ENOUGH IN STOCK")?.press("MNT200-50\r")?.shows(2, "BOOKED")?;
    screen.press("Q")?.shows(22, "STOCK IS WORTH        70.00")?;
    ensure(screen.ends()?.success(), "a normal end")
}

fn dos_phrases_affect_what_follows() -> Result {
    let program = Program::build("tests/screens/dos-display.cob", "dos")?;
    let mut screen = program.start(&[])?;
    ensure(screen.ends()?.success(), "a normal end")?;
    screen.shows(1, "TOPst")?.shows(3, "    SUM  -1.50!")?;
    screen.has_cell(1, 4, |cell| (cell.fgcolor(), cell.bgcolor()) == (Idx(0), Idx(7)))?;
    screen.has_cell(3, 5, |cell| cell.fgcolor() == Idx(0))?.has_cell(3, 15, |cell| cell.fgcolor() == Idx(1))?;
    screen.has_cell(1, 1, |cell| (cell.fgcolor(), cell.bgcolor()) == (Idx(1), Idx(4))).map(drop)
}
