//! What a signal, or a wait for input, leaves in a program's files. The program is `tests/signals/writer.cob`.

use crate::Result;
use crate::sandbox::{Sandbox, Start, read_tree};
use libtest_mimic::Trial;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

const SIGHUP: i32 = 1;
const SIGINT: i32 = 2;
const SIGKILL: i32 = 9;
const SIGTERM: i32 = 15;

/// This only ends a hang.
const LIMIT: Duration = Duration::from_secs(60);

pub fn trials() -> Vec<Trial> {
    trials!["signals":
        a_loop_without_io_loses_nothing,
        a_writing_loop_stops_between_two_statements,
        a_wait_for_input_is_ended,
        a_wait_for_input_writes_everything_out,
        an_ignored_signal_stays_ignored,
        a_pipe_that_nobody_reads_does_not_keep_the_process,
    ]
}

fn until<T>(what: &str, mut test: impl FnMut() -> Option<T>) -> Result<T> {
    let start = Instant::now();
    while start.elapsed() < LIMIT {
        match test() {
            Some(found) => return Ok(found),
            None => thread::sleep(Duration::from_millis(5)),
        }
    }
    Err(format!("expected {what}").into())
}

struct Writer(Sandbox);

struct Process(Child);

impl Writer {
    fn build() -> Result<Self> {
        let home = Sandbox::with(&read_tree(&crate::root().join("tests/signals"))?)?;
        home.call("build writer.cob -o writer", 0)?;
        Ok(Self(home))
    }

    /// Runs a shell command that starts the program, and waits for its first 500 records.
    fn start_with(&self, command: &str, stdout: Stdio) -> Result<Process> {
        let _ = fs::remove_file(self.0.path("ready"));
        // These tests may themselves have been started with signals ignored. GNU `env` can undo that.
        let resets = Command::new("env").args(["--default-signal", "true"]).output()?.status.success();
        let mut shell = Command::new("env");
        shell.args(resets.then_some("--default-signal")).args(["sh", "-c", command]).current_dir(self.0.path(""));
        let process = Process(shell.stdin(Stdio::piped()).stdout(stdout).spawn()?);
        until("the program to get ready", || self.0.path("ready").exists().then_some(()))?;
        Ok(process)
    }

    fn start(&self, action: &str) -> Result<Process> {
        self.start_with(&format!("exec ./writer {action}"), File::create(self.0.path("shown"))?.into())
    }

    /// How many records each file has, in the order in which they are written. Each must be whole and in its place.
    fn counts(&self) -> Result<[usize; 4]> {
        let start = Start { arguments: vec!["count".into()], ..Start::default() };
        let read_back = self.0.run(&self.0.path("writer"), &start)?.0.exits(0)?;
        let report = fs::read_to_string(self.0.path("report"))?;
        Ok([
            count(&fs::read_to_string(self.0.path("plain"))?, ""),
            count(report.strip_prefix('\n').ok_or("the report is empty")?, "\n"),
            count(&read_back.out(), "\n"),
            count(&read_back.err(), "\n"),
        ])
    }

    fn shown(&self) -> Result<usize> {
        Ok(count(&fs::read_to_string(self.0.path("shown"))?, "\n"))
    }
}

fn count(text: &str, end: &str) -> usize {
    let count = text.len() / (9 + end.len());
    assert!(text == (1..=count).map(|serial| format!("{serial:09}{end}")).collect::<String>(), "a record is torn");
    count
}

impl Process {
    fn send(&mut self, signal: i32) -> Result<&mut Self> {
        assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", self.0.id())]).status()?.success());
        Ok(self)
    }

    fn ends(&mut self) -> Result<ExitStatus> {
        until("the program to end", || self.0.try_wait().ok().flatten())
    }

    fn dies_of(&mut self, signal: i32) -> Result {
        assert_eq!(self.send(signal)?.ends()?.signal(), Some(signal));
        Ok(())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn a_loop_without_io_loses_nothing() -> Result {
    let writer = Writer::build()?;
    for signal in [SIGTERM, SIGINT, SIGHUP] {
        writer.start("loop")?.dies_of(signal)?;
        assert_eq!((writer.counts()?, writer.shown()?), ([500; 4], 500));
    }
    Ok(())
}

fn a_writing_loop_stops_between_two_statements() -> Result {
    let writer = Writer::build()?;
    for _ in 0..5 {
        writer.start("write")?.dies_of(SIGTERM)?;
        let counts = [&writer.counts()?[..], &[writer.shown()?]].concat();
        assert!(counts.is_sorted_by(|a, b| a >= b) && counts[0] - counts[4] <= 1 && counts[4] >= 500, "{counts:?}");
    }
    Ok(())
}

fn a_wait_for_input_is_ended() -> Result {
    let writer = Writer::build()?;
    for action in ["accept", "read"] {
        writer.start(action)?.dies_of(SIGINT)?;
        assert_eq!((writer.counts()?, writer.shown()?), ([500; 4], 500));
    }
    Ok(())
}

fn a_wait_for_input_writes_everything_out() -> Result {
    let writer = Writer::build()?;
    for action in ["accept", "read"] {
        let mut process = writer.start_with(&format!("exec ./writer {action}"), Stdio::piped())?;
        let last_line = BufReader::new(process.0.stdout.take().ok_or("no pipe")?).lines().nth(499).transpose()?;
        assert_eq!(last_line.as_deref(), Some("000000500"));
        process.dies_of(SIGKILL)?;
        // Only CLOSE ends a line that was written AFTER ADVANCING.
        File::options().append(true).open(writer.0.path("report"))?.write_all(b"\n")?;
        assert_eq!(writer.counts()?, [500; 4]);
    }
    Ok(())
}

fn an_ignored_signal_stays_ignored() -> Result {
    let writer = Writer::build()?;
    let start = || writer.start_with("trap '' HUP; exec ./writer accept", Stdio::null());
    let mut process = start()?;
    drop(process.send(SIGHUP)?.0.stdin.take());
    assert!(process.ends()?.success());
    start()?.send(SIGHUP)?.dies_of(SIGTERM)?;
    assert_eq!(writer.counts()?, [500; 4]);
    Ok(())
}

fn a_pipe_that_nobody_reads_does_not_keep_the_process() -> Result {
    let writer = Writer::build()?;
    writer.start_with("exec ./writer flood", Stdio::piped())?.dies_of(SIGTERM)?;
    assert_eq!(writer.counts()?, [500; 4]);
    Ok(())
}
