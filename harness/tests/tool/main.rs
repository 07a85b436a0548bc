//! The harness itself under test.

mod counting;
mod failures;
mod pairs;
