//! Ending the process on a signal, with nothing lost.
//!
//! A thread of its own waits for the signal, finishes every [outlet](super::outlet), and lets the process die of that
//! signal. Further signals change nothing, since `timeout` and shells send theirs twice.

use super::outlet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

/// Set by the handler itself, before the thread that waits has woken.
static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Never returns once a signal has come. It goes before whatever would end the process in another way, or outlive it.
pub(crate) fn give_way() {
    if HAS_COME.load(Ordering::SeqCst) {
        outlet::await_the_end();
    }
}

/// Takes over each of the signals that would have killed the process. One that is ignored or handled stays so.
pub(crate) fn watch() {
    #[cfg(unix)]
    {
        static STARTED: std::sync::Once = std::sync::Once::new();
        // With no thread or no descriptor to be had, the signals keep their own effect.
        STARTED.call_once(|| drop(unix::start()));
    }
}

#[cfg(unix)]
mod unix {
    use super::{HAS_COME, outlet};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::{flag, low_level};
    use std::ffi::c_int;
    use std::process::{self, Command, Stdio};
    use std::{fs, io, thread};

    const SIGNALS: [c_int; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];

    pub fn start() -> io::Result<()> {
        let mut signals = Signals::new([0; 0])?;
        let handle = signals.handle();
        thread::Builder::new().spawn(move || signals.forever().next().map(die_of))?;
        for signal in fatal_by_status().or_else(fatal_to_a_shell).unwrap_or(SIGNALS.into()) {
            handle.add_signal(signal)?;
            flag::register(signal, HAS_COME.clone())?;
        }
        Ok(())
    }

    fn die_of(signal: c_int) {
        // A signal may have come between the two registrations.
        HAS_COME.store(true, std::sync::atomic::Ordering::SeqCst);
        outlet::finish_all();
        // The first process of a container cannot be killed from within.
        if process::id() != 1 {
            let _ = low_level::emulate_default_handler(signal);
        }
        low_level::exit(128 + signal)
    }

    /// The signals that are neither ignored nor caught, as Linux lists them. Asking `sigaction` would need `unsafe`.
    fn fatal_by_status() -> Option<Vec<c_int>> {
        let status = fs::read("/proc/self/status").ok()?;
        let status = String::from_utf8_lossy(&status);
        let mask =
            |name| u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix(name))?.trim(), 16).ok();
        let taken = mask("SigIgn:")? | mask("SigCgt:")?;
        Some(SIGNALS.into_iter().filter(|signal| taken >> (signal - 1) & 1 == 0).collect())
    }

    /// Where there is no `/proc`: a shell inherits the signals that are ignored, and cannot trap those.
    fn fatal_to_a_shell() -> Option<Vec<c_int>> {
        let script = SIGNALS.map(|signal| format!("trap 'echo {signal}' {signal}; kill -{signal} $$;")).concat();
        let output = Command::new("/bin/sh").args(["-c", &script]).stdin(Stdio::null()).output().ok()?;
        String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().ok()).collect()
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_shell_finds_the_same_signals() {
        assert!(fatal_by_status().is_some());
        assert_eq!(fatal_to_a_shell(), fatal_by_status());
    }
}
