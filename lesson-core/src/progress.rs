//! A sign of life during slow work.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

thread_local! {
    /// The way to this thread's reporter, and the activities in hand, the innermost last.
    static REPORTER: RefCell<Option<(Sender<String>, Vec<String>)>> = const { RefCell::new(None) };
}

/// Runs `work`. For every second that it takes, standard error says what is going on and for how
/// long; quicker work prints nothing. Calls may nest, and the innermost activity is the one named.
pub fn during<T>(activity: impl Display, work: impl FnOnce() -> T) -> T {
    if cfg!(target_arch = "wasm32") {
        return work();
    }
    std::thread::scope(|scope| {
        REPORTER.with_borrow_mut(|reporter| {
            let (sender, activities) = reporter.get_or_insert_with(|| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn(move || report(&receiver));
                (sender, Vec::new())
            });
            activities.push(activity.to_string());
            let _ = sender.send(activity.to_string());
        });
        let _ends_even_on_a_panic = End;
        work()
    })
}

struct End;

impl Drop for End {
    fn drop(&mut self) {
        // Dropping the sender, after the outermost activity, stops the reporter.
        REPORTER.with_borrow_mut(|reporter| {
            reporter.take_if(|(sender, activities)| {
                activities.pop();
                activities.last().is_none_or(|outer| sender.send(outer.clone()).is_err())
            });
        });
    }
}

fn report(activities: &Receiver<String>) {
    let (start, mut stderr) = (Instant::now(), std::io::stderr());
    let (mut activity, mut seconds) = (String::new(), 0);
    loop {
        let until_next = Duration::from_secs(seconds + 1).saturating_sub(start.elapsed());
        match activities.recv_timeout(until_next) {
            Ok(next) => activity = next,
            Err(RecvTimeoutError::Timeout) => {
                seconds += 1;
                let line = format!("{activity}... {seconds} s");
                let _ = if stderr.is_terminal() {
                    write!(stderr, "\r{line:<72}")
                } else {
                    writeln!(stderr, "{line}")
                };
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    if seconds > 0 && stderr.is_terminal() {
        let _ = writeln!(stderr);
    }
}
