//! Pictures, diagrams and exercises.

use base64::Engine;

use crate::listing::listing;
use crate::{escaped, inline, read, read_text, root};

/// The file is outside the book's own folder, so it goes into the page itself.
pub fn picture(path: &str, alt: &str, caption: &str) -> Result<String, String> {
    let data = base64::engine::general_purpose::STANDARD.encode(read(path)?);
    let (alt, caption) = (escaped(alt), inline(caption));
    Ok(format!(
        "<figure class=\"picture\"><img src=\"data:image/png;base64,{data}\" alt=\"{alt}\"><figcaption>{caption}</figcaption></figure>"
    ))
}

/// Inline, so that the page's stylesheet colours it for the light and the dark themes.
pub fn diagram(name: &str, alt: &str) -> Result<String, String> {
    let svg = read_text(&format!("book/src/diagrams/{name}.svg"))?.replace(['\r', '\n'], "");
    Ok(format!("<div class=\"diagram\" role=\"img\" aria-label=\"{}\">{svg}</div>", escaped(alt)))
}

pub fn flow(steps: &[&str]) -> String {
    let items: Vec<String> =
        steps.iter().map(|step| format!("<li><span>{}</span></li>", inline(step))).collect();
    format!("<ol class=\"flow\">{}</ol>", items.concat())
}

pub fn exercise(name: &str, task: &str) -> Result<String, String> {
    let folder = format!("book/exercises/{name}");
    let first_file = root()
        .join(&folder)
        .join("starter")
        .read_dir()
        .ok()
        .and_then(|files| files.flatten().map(|file| file.file_name()).min());
    let file = first_file.ok_or_else(|| format!("{folder} has no starter"))?;
    let file = file.to_string_lossy();
    let target = picture(
        &format!("{folder}/target.png"),
        &format!("The picture that a solution to {name} draws."),
        "The target",
    )?;
    let (starter, solution) = (
        listing(&format!("{folder}/starter/{file}"))?,
        listing(&format!("{folder}/solution/{file}"))?,
    );
    Ok(format!(
        "<div class=\"exercise\">\n\n**Exercise.** {task}\n\n{target}\n\n{starter}\n\n```sh\ncargo exercise {name}\n```\n\n\
         <details><summary>A solution</summary>\n\n{solution}\n\n</details>\n\n</div>"
    ))
}
