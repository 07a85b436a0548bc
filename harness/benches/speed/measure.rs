//! Clocks and memory gauges.

use std::process::Command;
use std::time::Instant;

pub const CHILD_FLAG: &str = "--alone";

pub fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// A field of Linux's process status, in MiB: `VmRSS` now, or `VmHWM` at its peak. NaN elsewhere.
pub fn mebibytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find(|line| line.starts_with(field));
    line.and_then(|line| line.split_whitespace().nth(1)?.parse::<f64>().ok())
        .map_or(f64::NAN, |kibibytes| kibibytes / 1024.0)
}

/// The median time and peak memory of `job`, each run in a process of its own, as a reader's is.
pub fn alone(job: &str, size: u32) -> (f64, f64) {
    let run = |_| {
        let program = std::env::current_exe().expect("this program's path");
        let output = Command::new(program)
            .args([CHILD_FLAG, job, &size.to_string()])
            .output()
            .expect("a child process");
        let figures: Vec<f64> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .flat_map(str::parse)
            .collect();
        (figures[0], figures[1])
    };
    let (times, peaks): (Vec<f64>, Vec<f64>) = (0..7).map(run).unzip();
    (median(times), median(peaks))
}
