//! LaTeX between dollar signs, as MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Options, Parser};

pub fn to_mathml(markdown: &str) -> Result<String, String> {
    let converter = LatexToMathML::new(MathCoreConfig::default())
        .map_err(|_| "the LaTeX converter did not start")?;
    let (mut page, mut copied) = (String::new(), 0);
    for (event, span) in
        Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES).into_offset_iter()
    {
        let (latex, display) = match event {
            Event::InlineMath(latex) => (latex, MathDisplay::Inline),
            Event::DisplayMath(latex) => (latex, MathDisplay::Block),
            _ => continue,
        };
        let converted = converter
            .convert_with_local_state(&latex, display)
            .map_err(|why| format!("in ${latex}$: {why}"))?;
        page += &markdown[copied..span.start];
        // The result is read as Markdown again, in which these have meanings.
        page.extend(converted.mathml.chars().map(|c| {
            if "*_[]\\|~`".contains(c) { format!("&#{};", u32::from(c)) } else { c.into() }
        }));
        copied = span.end;
    }
    Ok(page + &markdown[copied..])
}
