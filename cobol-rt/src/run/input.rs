//! Reading standard input and pipes. Before a read that has to wait, all that the program has written is written out.

use super::console;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const LONGEST_GRACE: Duration = Duration::from_millis(200);

/// Whether the buffer of standard input has bytes left, which it cannot be asked without a read.
static IS_BUFFERED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// A wait counts once it has lasted as long as writing the files out last took. So a pipeline whose first program
    /// is a little slower than this one does not pay for a commit at each block.
    static GRACE: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

#[cfg(unix)]
fn is_ready(source: &impl std::os::fd::AsFd, within: Duration) -> bool {
    use rustix::event::{PollFd, PollFlags, poll};
    poll(&mut [PollFd::new(source, PollFlags::IN)], Some(&within.try_into().unwrap_or_default())) == Ok(1)
}

#[cfg(not(unix))]
fn is_ready(source: &impl io::IsTerminal, _: Duration) -> bool {
    !source.is_terminal()
}

/// Files come first, so that whoever sees a prompt finds them complete.
fn prepare(is_ready: impl FnOnce(Duration) -> bool) -> io::Result<()> {
    if !is_ready(GRACE.get()) {
        let start = Instant::now();
        crate::files::flush_all();
        GRACE.set(start.elapsed().min(LONGEST_GRACE));
    }
    console::flush()
}

/// Reads from a pipe, a terminal or the like.
pub(crate) fn read_from(mut file: &File, room: &mut [u8]) -> io::Result<usize> {
    prepare(|within| is_ready(file, within))?;
    file.read(room)
}

/// Offers `take` what standard input has, up to and including a line feed. It gives how much of that it has used.
pub(crate) fn take_part(take: impl FnOnce(&[u8]) -> usize) -> io::Result<usize> {
    prepare(|within| IS_BUFFERED.load(Ordering::Relaxed) || is_ready(&io::stdin(), within))?;
    let mut input = io::stdin().lock();
    let available = loop {
        match input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            filled => break filled?,
        }
    };
    let count = take(memchr::memchr(b'\n', available).map_or(available, |end| &available[..=end]));
    IS_BUFFERED.store(count < available.len(), Ordering::Relaxed);
    input.consume(count);
    Ok(count)
}

/// The next line of standard input, without its line feed, or nothing at the end.
pub(crate) fn next_line() -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    loop {
        let count = take_part(|part| {
            line.extend_from_slice(part);
            part.len()
        })?;
        if line.pop_if(|last| *last == b'\n').is_some() || count == 0 {
            return Ok((count > 0 || !line.is_empty()).then_some(line));
        }
    }
}

/// The next line without its end, which may be CR and LF. At the end of the input there is nothing.
pub(crate) fn next_card() -> io::Result<Option<Vec<u8>>> {
    Ok(next_line()?.map(|mut line| {
        line.pop_if(|last| *last == b'\r');
        line
    }))
}
