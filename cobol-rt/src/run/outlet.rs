//! Output that another thread can finish, whatever the run that owns it is doing.
//!
//! A run may never reach a statement that could notice a signal. So each file, the console and the terminal is behind
//! a lock, which a statement holds from its start to its end. [`finish_all`] takes each lock in turn, and so finds only
//! whole records. The runs go on computing meanwhile, but each stops for good at its next statement on an outlet.

// Only Unix has the signals that call for it.
#![cfg_attr(not(unix), allow(dead_code))]

use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak, mpsc};
use std::thread;
use std::time::Duration;
use try_lock::{Locked, TryLock};

/// How long pipes and terminals may keep the process alive by not taking what is written to them.
const PATIENCE: Duration = Duration::from_secs(3);

static OUTLETS: Mutex<Vec<Weak<dyn Listed>>> = Mutex::new(Vec::new());
static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// A lock that a fault leaves usable, since files are still closed after one.
pub(crate) trait Hold {
    type Guard<'a>
    where
        Self: 'a;

    fn hold(&self) -> Self::Guard<'_>;
}

impl<T> Hold for Mutex<T> {
    type Guard<'a>
        = MutexGuard<'a, T>
    where
        T: 'a;

    fn hold(&self) -> MutexGuard<'_, T> {
        self.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// For what each READ and WRITE locks. It costs half as much as a `Mutex`, and only a signal ever makes a thread wait.
impl<T> Hold for TryLock<T> {
    type Guard<'a>
        = Locked<'a, T>
    where
        T: 'a;

    #[inline]
    fn hold(&self) -> Locked<'_, T> {
        loop {
            match self.try_lock() {
                Some(held) => return held,
                None => pause(),
            }
        }
    }
}

#[cold]
fn pause() {
    thread::sleep(Duration::from_millis(1));
}

pub(crate) trait Finish: Send + 'static {
    /// Writes out all that is pending, as the end of the run would, or describes the failure.
    fn finish(&mut self) -> Result<(), String>;
}

/// Where an outlet leads, which decides how long it is waited for.
#[derive(Clone, Copy)]
pub(crate) enum Destination {
    /// It keeps nothing to write. A statement on it may wait for ever, and is not waited for.
    Nowhere,
    Disk,
    /// A pipe, a terminal or the like.
    Stream,
}

impl Destination {
    pub fn at(path: &Path) -> Self {
        if path.is_file() { Self::Disk } else { Self::Stream }
    }
}

pub(crate) struct Outlet<T> {
    destination: AtomicU8,
    state: TryLock<T>,
}

impl<T: Finish> Outlet<T> {
    pub fn new(state: T, destination: Destination) -> Arc<Self> {
        let outlet = Arc::new(Self { destination: AtomicU8::new(destination as u8), state: TryLock::new(state) });
        let mut outlets = OUTLETS.hold();
        if outlets.len() == outlets.capacity() {
            outlets.retain(|outlet| outlet.strong_count() > 0);
        }
        outlets.push(Arc::downgrade(&outlet) as _);
        outlet
    }

    pub fn lead_to(&self, destination: Destination) {
        self.destination.store(destination as u8, SeqCst);
    }

    /// Locks it for a statement. That may never return, so hold no outlet that leads anywhere.
    #[inline]
    pub fn enter(&self) -> Locked<'_, T> {
        let state = self.hold();
        if IS_ENDING.load(SeqCst) {
            drop(state);
            await_the_end();
        }
        state
    }

    /// Locks it unless a statement is working on it.
    pub fn try_hold(&self) -> Option<Locked<'_, T>> {
        self.state.try_lock()
    }

    /// Locks it even while the process is ending.
    #[inline]
    pub fn hold(&self) -> Locked<'_, T> {
        self.state.hold()
    }
}

/// An outlet of any kind.
trait Listed: Send + Sync {
    fn destination(&self) -> u8;
    fn finish(&self) -> Result<(), String>;
}

impl<T: Finish> Listed for Outlet<T> {
    fn destination(&self) -> u8 {
        self.destination.load(SeqCst)
    }

    fn finish(&self) -> Result<(), String> {
        self.hold().finish()
    }
}

#[cold]
pub(super) fn await_the_end() -> ! {
    loop {
        thread::park();
    }
}

/// Finishes the outlets of every run, and reports each failure. The process must then end.
pub(super) fn finish_all() {
    IS_ENDING.store(true, SeqCst);
    let outlets: Vec<_> = OUTLETS.hold().iter().filter_map(Weak::upgrade).collect();
    let (mut errors, mut streams) = (Vec::new(), Vec::new());
    for outlet in outlets {
        match outlet.destination() {
            it if it == Destination::Disk as u8 => errors.extend(outlet.finish().err()),
            it if it == Destination::Stream as u8 => streams.push(outlet),
            _ => {}
        }
    }
    // Any stream may be stuck, standard error too, so each has a thread that can be left behind.
    let (done, all_done) = mpsc::channel::<()>();
    let _ = thread::Builder::new().spawn(move || {
        let start = |stream: Arc<dyn Listed>| thread::Builder::new().spawn(move || stream.finish()).ok();
        let threads: Vec<_> = streams.into_iter().filter_map(start).collect();
        errors.extend(threads.into_iter().filter_map(|thread| thread.join().ok()?.err()));
        super::console::report(&errors);
        drop(done);
    });
    let _ = all_done.recv_timeout(PATIENCE);
}
