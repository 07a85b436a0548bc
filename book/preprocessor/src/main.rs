//! Speaks mdBook's preprocessor protocol: the book as JSON in, and the book as JSON out.

use std::error::Error;
use std::process::ExitCode;

use serde_json::Value;

fn main() -> ExitCode {
    // mdBook first asks `supports RENDERER`, and takes success for a yes.
    if std::env::args().len() > 1 {
        return ExitCode::SUCCESS;
    }
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let (_context, mut book): (Value, Value) = serde_json::from_reader(std::io::stdin().lock())?;
    expand_all(&mut book["items"], std::env::var_os(book_preprocessor::LIVE_VARIABLE).is_some())?;
    Ok(serde_json::to_writer(std::io::stdout().lock(), &book)?)
}

fn expand_all(items: &mut Value, live: bool) -> Result<(), String> {
    for chapter in
        items.as_array_mut().into_iter().flatten().filter_map(|item| item.get_mut("Chapter"))
    {
        let markdown = chapter["content"].as_str().unwrap_or_default();
        let expanded = book_preprocessor::expand(markdown, live)
            .map_err(|why| format!("{}: {why}", chapter["path"]))?;
        chapter["content"] = expanded.into();
        expand_all(&mut chapter["sub_items"], live)?;
    }
    Ok(())
}
