//! Runs the multitexture lesson.

fn main() -> std::process::ExitCode {
    lesson_core::shell::run(lesson_multitex::Multitex::default())
}
