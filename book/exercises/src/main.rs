//! `cargo exercise NAME` draws the reader's answer and compares it with the target.

mod catalogue;
mod scenes;

use std::process::ExitCode;

use harness::{Comparison, Report, Tolerance, compare};
use lesson_core::files::{Files, write_whole};
use lesson_core::pixels::Image;
use lesson_core::shell::{exit_code, say};
use lesson_core::{Error, Result};

use crate::catalogue::{Answer, EXERCISES, Exercise};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        [] => list().map(|()| true),
        ["--draw-targets"] => draw_targets().map(|()| true),
        [name] => find(name).and_then(|exercise| check(exercise, Answer::Starter)),
        [name, "--solution"] => find(name).and_then(|exercise| check(exercise, Answer::Solution)),
        _ => Err(usage()),
    };
    if outcome == Ok(false) { ExitCode::FAILURE } else { exit_code(outcome.map(drop)) }
}

fn usage() -> Error {
    let names: Vec<&str> = EXERCISES.iter().map(|exercise| exercise.name).collect();
    Error::Usage(format!(
        "expected `cargo exercise [NAME [--solution]]`, where NAME is one of: {}",
        names.join(", ")
    ))
}

fn find(name: &str) -> Result<&'static Exercise> {
    EXERCISES.iter().find(|exercise| exercise.name == name).ok_or_else(usage)
}

/// The target, what `answer` draws, and how the two compare.
fn attempt(exercise: &Exercise, answer: Answer) -> Result<(Image, Image, Comparison)> {
    let (target, drawn) = (Files::default().image(&exercise.target())?, exercise.draw(answer)?);
    let comparison = compare(&target, &drawn, Tolerance::DEFAULT);
    Ok((target, drawn, comparison))
}

fn check(exercise: &Exercise, answer: Answer) -> Result<bool> {
    let (name, (target, drawn, comparison)) = (exercise.name, attempt(exercise, answer)?);
    if comparison.passes() {
        say(format_args!("{name}: it matches the target."));
        return Ok(true);
    }
    let report = Report::at(catalogue::root().join("target/exercises").join(name));
    let difference = comparison.picture(&target, &drawn);
    report
        .add(name, &comparison.to_string(), Some(&target), &drawn, difference.as_ref())
        .map_err(|why| Error::file(report.page(), why))?;
    say(format_args!("{name}: not yet.\n{comparison}"));
    say(format_args!(
        "Edit the file in {}\nSee the difference in {}",
        exercise.folder(answer).display(),
        report.page().display()
    ));
    Ok(false)
}

fn list() -> Result<()> {
    for exercise in EXERCISES {
        let status = match attempt(exercise, Answer::Starter) {
            Ok((.., comparison)) if comparison.passes() => "done",
            Ok(_) => "to do",
            Err(missing @ Error::NoDriver(_)) => return Err(missing),
            Err(_) => "has an error",
        };
        say(format_args!("{:<16} {status}", exercise.name));
    }
    Ok(())
}

fn draw_targets() -> Result<()> {
    EXERCISES.iter().try_for_each(|exercise| {
        write_whole(&exercise.target(), &exercise.draw(Answer::Solution)?.to_png())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_solution_matches_its_target() {
        for exercise in EXERCISES {
            let (.., comparison) = attempt(exercise, Answer::Solution).unwrap();
            assert!(comparison.passes(), "{}\n{comparison}", exercise.name);
        }
        let folders = catalogue::root().join("book/exercises").read_dir().unwrap().flatten();
        assert_eq!(
            folders.filter(|folder| folder.path().join("starter").exists()).count(),
            EXERCISES.len()
        );
    }

    #[test]
    #[ignore = "CI runs it; it would fail for a reader who has solved an exercise"]
    fn every_starter_draws_and_does_not_match() {
        for exercise in EXERCISES {
            assert!(!attempt(exercise, Answer::Starter).unwrap().2.passes(), "{}", exercise.name);
        }
    }
}
