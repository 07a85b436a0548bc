//! The assertions, and what they say when they fail.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use insta::internals::SnapshotContents;
use insta::{Comparator, Snapshot};
use lesson_core::pixels::Image;

use crate::{Capture, Report, Tolerance, compare};

/// Compares a [`Capture`] with the stored snapshot of this name, within a [`Tolerance`] if one is
/// given and otherwise within the default.
///
/// Snapshots are `insta`'s, in `snapshots/` beside the test, so `cargo insta review` works on them.
#[macro_export]
macro_rules! assert_frame {
    ($name:expr, $frame:expr $(,)?) => {
        $crate::assert_frame!($name, $frame, $crate::Tolerance::DEFAULT)
    };
    ($name:expr, $frame:expr, $tolerance:expr $(,)?) => {
        // The closure expands in the caller's file, which is how insta finds the snapshots.
        $crate::macro_support::check_snapshot(
            module_path!(),
            &$name,
            &$frame,
            $tolerance,
            |file, png| $crate::macro_support::insta::assert_binary_snapshot!(file, png, "frame"),
        )
    };
}

thread_local! {
    /// The snapshot that insta last offered the comparator on this thread.
    static STORED: RefCell<Option<Image>> = const { RefCell::new(None) };
}

#[derive(Clone)]
struct WithinTolerance(Image, Tolerance);

impl Comparator for WithinTolerance {
    fn matches(&self, reference: &Snapshot, _: &Snapshot) -> bool {
        let stored = match reference.contents() {
            SnapshotContents::Binary(Some(png)) => Image::decode(png, "the snapshot").ok(),
            _ => None,
        };
        let matches =
            stored.as_ref().is_some_and(|stored| compare(stored, &self.0, self.1).passes());
        STORED.set(stored);
        matches
    }

    fn dyn_clone(&self) -> Box<dyn Comparator> {
        Box::new(self.clone())
    }
}

#[doc(hidden)]
#[track_caller]
pub fn check_snapshot(
    module: &str,
    name: &str,
    frame: &Capture,
    tolerance: Tolerance,
    ask_insta: impl FnOnce(&str, Vec<u8>),
) {
    let mut settings = insta::Settings::clone_current();
    settings.set_comparator(Box::new(WithinTolerance(frame.image.clone(), tolerance)));
    settings.set_omit_expression(true);
    // insta takes everything after the first dot for the extension.
    let file = format!("{}.png", name.replace(['.', ':', '<', '>', '"', '|', '?', '*'], "_"));
    STORED.take();
    let outcome =
        catch_unwind(AssertUnwindSafe(|| settings.bind(|| ask_insta(&file, frame.image.to_png()))));

    let (title, stored) = (format!("{module}: {name}"), STORED.take());
    // `cargo insta test` lets every assertion pass, so as to collect them all for review.
    let is_collecting = std::env::var_os("INSTA_FORCE_PASS").is_some_and(|value| value == "1");
    if outcome.is_ok() && !is_collecting {
        return Report::for_tests().clear(&title);
    }
    let advice = "If the new frame is right, look at it and then accept it: `cargo insta review`, or run \
                  again with INSTA_UPDATE=always.";
    match (judge(&title, stored.as_ref(), frame, tolerance, advice), outcome) {
        (Some(message), Err(_)) => panic!("{message}"),
        (Some(message), Ok(())) => eprintln!("{message}"),
        (None, Err(other_trouble)) => resume_unwind(other_trouble),
        (None, Ok(())) => {}
    }
}

/// Asserts that two frames show one picture, with no stored snapshot. `name` is for the report.
///
/// # Panics
/// If they differ by more than `tolerance`.
#[track_caller]
pub fn assert_same(name: &str, expected: &Image, actual: &Capture, tolerance: Tolerance) {
    if let Some(message) =
        judge(name, Some(expected), actual, tolerance, "Open the report to see where they differ.")
    {
        panic!("{message}");
    }
}

/// Brings the report up to date, and returns the message if the frame fails.
fn judge(
    title: &str,
    expected: Option<&Image>,
    actual: &Capture,
    tolerance: Tolerance,
    advice: &str,
) -> Option<String> {
    let report = Report::for_tests();
    let comparison =
        expected.map(|expected| (expected, compare(expected, &actual.image, tolerance)));
    let figures = match &comparison {
        Some((_, comparison)) if comparison.passes() => {
            report.clear(title);
            return None;
        }
        Some((_, comparison)) => comparison.to_string(),
        None => "snapshot:      missing, or not a readable PNG".into(),
    };
    let details = format!("driver:        {}\n{figures}", actual.driver);
    let difference =
        comparison.and_then(|(expected, comparison)| comparison.picture(expected, &actual.image));
    let written = match report.add(title, &details, expected, &actual.image, difference.as_ref()) {
        Ok(folder) => format!(
            "images:        {}\nreport:        {}",
            folder.display(),
            report.page().display()
        ),
        Err(why) => {
            format!("report:        {} could not be written: {why}", report.page().display())
        }
    };
    Some(format!("the frame \"{title}\" does not match\n{details}\n{written}\n{advice}"))
}
