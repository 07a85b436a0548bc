//! Runs the emboss lesson.

fn main() -> std::process::ExitCode {
    lesson_core::shell::run(lesson_emboss::Emboss::default())
}
