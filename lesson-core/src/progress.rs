//! A sign of life during slow work.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// Runs `work`. For every second that it takes, standard error says what is going on and for how
/// long; quicker work prints nothing.
pub fn during<T>(activity: impl Display, work: impl FnOnce() -> T) -> T {
    if cfg!(target_arch = "wasm32") {
        return work();
    }
    let activity = activity.to_string();
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut stderr = std::io::stderr();
            let ending = if stderr.is_terminal() { '\r' } else { '\n' };
            let mut seconds = 0;
            while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                seconds += 1;
                let _ = write!(stderr, "{activity}... {seconds} s{ending}");
            }
            if seconds > 0 && ending == '\r' {
                let _ = writeln!(stderr);
            }
        });
        // Dropping the sender stops the thread, even when `work` panics.
        let _running = running;
        work()
    })
}
