//! Runs the normal-mapping lesson, or its `bake` command.

use std::ffi::OsString;
use std::process::ExitCode;

use lesson_core::shell;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    match arguments.split_first() {
        Some((command, rest)) if command == "bake" => {
            shell::exit_code(lesson_cg_normal::run_bake(rest))
        }
        _ => shell::run(lesson_cg_normal::NormalMapping::default()),
    }
}
