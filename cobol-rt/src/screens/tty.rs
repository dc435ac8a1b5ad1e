//! The terminal's modes, and putting them back however the run ends.

use super::device::{Point, USUAL_SIZE};
use crossterm::{cursor, style, terminal};
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What has to be undone.
struct Changes {
    is_separate: bool,
    /// The line below all that was drawn on the main screen.
    last_line: u16,
}

/// A signal is handled on a thread of its own, so this belongs to the process. Holding it keeps the screen in use.
static CHANGES: Mutex<Option<Changes>> = Mutex::new(None);

fn changes() -> MutexGuard<'static, Option<Changes>> {
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn size() -> Point {
    match terminal::size() {
        Ok((columns @ 1.., lines @ 1..)) => Point { line: lines.into(), column: columns.into() },
        _ => USUAL_SIZE,
    }
}

/// Takes the terminal over, with a blank screen.
pub(super) fn enter(is_separate: bool, has_keyboard: bool) -> io::Result<()> {
    #[cfg(unix)]
    unix::restore_on_signals()?;
    let mut changes = changes();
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
    let mut changes = changes();
    let Some(changes) = changes.as_mut() else { return Ok(()) };
    changes.last_line = last_line as u16;
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

pub(super) fn restore() {
    let mut changes = changes();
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
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use std::io;
    use std::sync::atomic::{AtomicBool, Ordering};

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

    pub fn restore_on_signals() -> io::Result<()> {
        static IS_WATCHING: AtomicBool = AtomicBool::new(false);
        if IS_WATCHING.swap(true, Ordering::Relaxed) {
            return Ok(());
        }
        let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
        let watch = move || {
            for signal in signals.forever() {
                super::restore();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        };
        std::thread::Builder::new().spawn(watch).map(drop)
    }
}
