//! The harness itself under test.

mod failures;
mod pairs;
