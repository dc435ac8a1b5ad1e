//! A translated program on a pseudo-terminal: keys are sent to it, and its screen is read back.

use crate::Result;
use crate::sandbox::{Sandbox, read_tree};
use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

/// This only ends a hang.
const LIMIT: Duration = Duration::from_secs(30);
const LINES: u16 = 24;
const COLUMNS: u16 = 80;

/// A program that has been built.
pub struct Program(Sandbox);

pub struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    first_modes: String,
}

fn modes(master: &dyn MasterPty) -> String {
    #[cfg(unix)]
    return format!("{:?}", master.get_termios());
    #[cfg(not(unix))]
    String::new()
}

impl Program {
    /// Builds a source, whose path starts at the root of the repository.
    pub fn build(source: &str, dialect: &str) -> Result<Self> {
        let (folder, name) = source.rsplit_once('/').ok_or("a source is in a folder")?;
        let home = Sandbox::with(&read_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(folder))?)?;
        home.tool(["build", "--dialect", dialect, name, "-o", "program"])?.exits(0)?;
        Ok(Self(home))
    }

    /// Starts it on a terminal of 24 lines and 80 columns.
    pub fn start(&self, environment: &[(&str, &str)]) -> Result<Terminal> {
        let pair = native_pty_system().openpty(PtySize { rows: LINES, cols: COLUMNS, ..PtySize::default() })?;
        let mut command = CommandBuilder::new(self.0.path("program"));
        command.env_clear();
        command.cwd(self.0.path(""));
        for (name, value) in [("TERM", "xterm")].iter().chain(environment) {
            command.env(name, value);
        }
        let first_modes = modes(&*pair.master);
        let (child, mut reader) = (pair.slave.spawn_command(command)?, pair.master.try_clone_reader()?);
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        let (keyboard, parser) = (pair.master.take_writer()?, vt100::Parser::new(LINES, COLUMNS, 0));
        Ok(Terminal { master: pair.master, child, keyboard, output, parser, first_modes })
    }
}

impl Terminal {
    pub fn press(&mut self, keys: &str) -> Result<&mut Self> {
        self.keyboard.write_all(keys.as_bytes())?;
        Ok(self)
    }

    pub fn id(&self) -> Option<u32> {
        self.child.process_id()
    }

    /// Waits until the screen passes a test.
    pub fn until(&mut self, wanted: &str, test: impl Fn(&vt100::Screen) -> bool) -> Result<&mut Self> {
        let deadline = Instant::now() + LIMIT;
        while !test(self.parser.screen()) {
            let Ok(bytes) = self.output.recv_timeout(deadline.saturating_duration_since(Instant::now())) else {
                let (screen, (line, column)) = (self.parser.screen(), self.parser.screen().cursor_position());
                let shown = screen.rows(0, COLUMNS).collect::<Vec<_>>().join("\n");
                return Err(
                    format!("expected {wanted}, with the cursor at {}, {} of:\n{shown}", line + 1, column + 1).into()
                );
            };
            self.parser.process(&bytes);
        }
        Ok(self)
    }

    /// Waits until a line, counted from 1, is just `text`.
    pub fn shows(&mut self, line: usize, text: &str) -> Result<&mut Self> {
        let is_shown =
            |screen: &vt100::Screen| screen.rows(0, COLUMNS).nth(line - 1).is_some_and(|row| row.trim_end() == text);
        self.until(&format!("line {line} to be `{text}`"), is_shown)
    }

    pub fn has_cursor(&mut self, line: u16, column: u16) -> Result<&mut Self> {
        self.until(&format!("the cursor at {line}, {column}"), |screen| {
            screen.cursor_position() == (line - 1, column - 1)
        })
    }

    pub fn has_cell(&mut self, line: u16, column: u16, test: impl Fn(&vt100::Cell) -> bool) -> Result<&mut Self> {
        self.until(&format!("another look at {line}, {column}"), |screen| {
            screen.cell(line - 1, column - 1).is_some_and(&test)
        })
    }

    /// Waits for the program's end, and checks that it has left the terminal as it found it.
    pub fn ends(&mut self) -> Result<ExitStatus> {
        let deadline = Instant::now() + LIMIT;
        let status = loop {
            match self.child.try_wait()? {
                Some(status) => break status,
                None if Instant::now() > deadline => return Err("the program did not end".into()),
                None => thread::sleep(Duration::from_millis(10)),
            }
        };
        self.until("the main screen", |screen| !screen.alternate_screen())?;
        if modes(&*self.master) != self.first_modes {
            return Err("the terminal's modes were not restored".into());
        }
        Ok(status)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}
