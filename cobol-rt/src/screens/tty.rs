//! The terminal's modes, and putting them back however the run ends.

use super::device::{Point, USUAL_SIZE};
use crate::run::outlet::{Destination, Finish, Outlet};
use crate::run::signals;
use crossterm::{cursor, style, terminal};
use std::io::{self, Write};
use std::sync::{Arc, LazyLock};

/// What has to be undone.
struct Changes {
    is_separate: bool,
    /// The line below all that was drawn on the main screen.
    last_line: u16,
}

/// The terminal belongs to the process. Holding this keeps the screen in use.
static CHANGES: LazyLock<Arc<Outlet<Option<Changes>>>> = LazyLock::new(|| Outlet::new(None, Destination::Stream));

impl Finish for Option<Changes> {
    fn finish(&mut self) -> Result<(), String> {
        undo(self);
        Ok(())
    }
}

pub(super) fn size() -> Point {
    match terminal::size() {
        Ok((columns @ 1.., lines @ 1..)) => Point { line: lines.into(), column: columns.into() },
        _ => USUAL_SIZE,
    }
}

/// Takes the terminal over, with a blank screen.
pub(super) fn enter(is_separate: bool, has_keyboard: bool) -> io::Result<()> {
    signals::watch();
    let mut changes = CHANGES.enter();
    *changes = Some(Changes { is_separate, last_line: 0 });
    if has_keyboard {
        terminal::enable_raw_mode()?;
        #[cfg(unix)]
        unix::keep_interrupts()?;
    }
    let mut stdout = io::stdout().lock();
    if is_separate {
        crossterm::queue!(stdout, terminal::EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
    } else {
        // What was on the screen scrolls away, and can be scrolled back to.
        stdout.write_all(&b"\n".repeat(size().line as usize))?;
    }
    crossterm::execute!(stdout, cursor::MoveTo(0, 0))
}

/// Writes to the terminal, unless it has been restored. `last_line` is the lowest one that has anything on it.
pub(super) fn write(bytes: &[u8], last_line: i64) -> io::Result<()> {
    let mut changes = CHANGES.enter();
    let Some(changes) = changes.as_mut() else { return Ok(()) };
    changes.last_line = last_line as u16;
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

pub(super) fn restore() {
    undo(&mut CHANGES.hold());
}

fn undo(changes: &mut Option<Changes>) {
    let Some(Changes { is_separate, last_line }) = changes.take() else { return };
    let mut stdout = io::stdout().lock();
    // These fail only when the terminal is gone, and then there is nothing to restore.
    let _ = crossterm::queue!(stdout, style::SetAttribute(style::Attribute::Reset));
    let _ = match last_line.checked_sub(1) {
        _ if is_separate => crossterm::execute!(stdout, terminal::LeaveAlternateScreen),
        Some(last) => crossterm::execute!(stdout, cursor::MoveTo(0, last), style::Print("\r\n")),
        None => crossterm::execute!(stdout, cursor::MoveTo(0, 0)),
    };
    let _ = terminal::disable_raw_mode();
}

#[cfg(unix)]
mod unix {
    use rustix::termios::{self, LocalModes, OptionalActions, OutputModes, SpecialCodeIndex};
    use std::io;

    /// The value that turns a special character off.
    const DISABLED: u8 = if cfg!(any(target_os = "linux", target_os = "android")) { 0 } else { 0xff };

    /// Lets Ctrl-C stop a program that is not reading keys, and lets other writers' line ends work.
    pub fn keep_interrupts() -> io::Result<()> {
        let mut modes = termios::tcgetattr(io::stdin())?;
        modes.local_modes.insert(LocalModes::ISIG);
        modes.output_modes.insert(OutputModes::OPOST);
        // A suspended program would leave its screen and its modes to the shell.
        modes.special_codes[SpecialCodeIndex::VSUSP] = DISABLED;
        Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, &modes)?)
    }
}
