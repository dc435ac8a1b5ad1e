//! Progress and messages. Progress is drawn only when standard error is a terminal.

use super::arguments::MessageFormat;
use super::diagnostics::Message;
use crate::pipeline::Report;
use crate::workspace::Error;
use cobol_syntax::Severity;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, Write, stderr, stdout};
use std::time::Duration;

pub struct Terminal {
    format: MessageFormat,
    coloured: bool,
    progress: ProgressBar,
}

impl Terminal {
    pub fn new(format: MessageFormat) -> Self {
        let is_live = format == MessageFormat::Human && stderr().is_terminal();
        let coloured = is_live && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Self { format, coloured, progress: if is_live { ProgressBar::no_length() } else { ProgressBar::hidden() } }
    }

    /// Starts a step that has `total` parts.
    pub fn count(&self, step: &'static str, total: usize) {
        self.progress.set_length(total as u64);
        self.start(step, "{spinner} {msg} [{bar:30}] {pos}/{len}");
    }

    pub fn advance(&self) {
        self.progress.inc(1);
    }

    /// Starts a step of unknown length.
    pub fn wait(&self, step: &'static str) {
        self.start(step, "{spinner} {msg} ({elapsed})");
    }

    fn start(&self, step: &'static str, template: &str) {
        if !self.progress.is_hidden() {
            let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
            self.progress.set_style(style.progress_chars("=> "));
            self.progress.set_message(step);
            self.progress.reset();
            self.progress.enable_steady_tick(Duration::from_millis(100));
        }
    }

    pub fn finish(&self) {
        self.progress.finish_and_clear();
    }

    /// Ends with a line for the person at the terminal, if there is one.
    pub fn conclude(&self, summary: &str) {
        self.finish();
        if !self.progress.is_hidden() {
            let _ = writeln!(stderr(), "{summary}");
        }
    }

    pub fn report(&self, report: &Report) {
        for diagnostic in &report.diagnostics {
            self.show(&Message::new(report, diagnostic));
        }
    }

    pub fn error(&self, error: &Error) {
        self.show(&Message::unplaced(Severity::Error, &error.message, error.help.as_deref()));
    }

    pub fn warning(&self, warning: &Error) {
        self.show(&Message::unplaced(Severity::Warning, &warning.message, warning.help.as_deref()));
    }

    /// A reader that has gone away, such as `head`, is no reason to stop.
    fn show(&self, message: &Message<'_>) {
        let _ = match self.format {
            MessageFormat::Human => self.progress.suspend(|| writeln!(stderr(), "{}", message.text(self.coloured))),
            MessageFormat::Json => writeln!(stdout(), "{}", message.json()),
        };
    }
}

/// Writes a command's result. A reader that has gone away is no fault.
pub fn print(text: &str) -> crate::workspace::Result {
    match stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
