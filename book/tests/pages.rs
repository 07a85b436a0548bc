//! The book and the README cannot go stale: their code, links and commands are checked.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use book_preprocessor::{directive, expand, root};
use harness::{Image, Rig};
use lesson_core::gl::Pipeline;
use lesson_core::glam::{Vec4, vec4};
use lesson_core::pixels::{Format, Size};
use lesson_core::settings::Configurable;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

fn pages_and_readme() -> Vec<(PathBuf, String)> {
    let read = |name| (root().join(name), fs::read_to_string(root().join(name)).unwrap());
    book::pages().into_iter().chain(["README.md", "CONTRIBUTING.md"].map(read)).collect()
}

fn names_in(folder: &str) -> BTreeSet<String> {
    root()
        .join(folder)
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        // File managers leave such files as .DS_Store behind.
        .filter(|name| !name.starts_with('.') && name != "Thumbs.db")
        .collect()
}

/// The first field of every directive of this kind.
fn named_by(kind: &str) -> BTreeSet<String> {
    let pages = book::pages();
    let directives = pages.iter().flat_map(|(_, markdown)| markdown.lines().filter_map(directive));
    directives.filter(|(own, _)| *own == kind).map(|(_, fields)| fields[0].to_owned()).collect()
}

#[test]
fn every_page_figure_diagram_and_exercise_is_used() {
    let with_ending = |kind: &str, ending: &str| {
        named_by(kind).iter().map(|name| format!("{name}{ending}")).collect::<BTreeSet<_>>()
    };
    assert_eq!(names_in("book/src/figures"), with_ending("figure", ".png"));
    assert_eq!(names_in(book::PATCHES), with_ending("figure", ".png"));
    assert_eq!(names_in("book/src/diagrams"), with_ending("diagram", ".svg"));
    let mut exercises = names_in("book/exercises");
    exercises.retain(|name| root().join("book/exercises").join(name).join("starter").exists());
    assert_eq!(exercises, named_by("exercise"));

    let summary = fs::read_to_string(root().join("book/src/SUMMARY.md")).unwrap();
    for page in
        names_in("book/src").iter().filter(|name| name.ends_with(".md") && *name != "SUMMARY.md")
    {
        assert!(summary.contains(&format!("({page})")), "{page} is not in SUMMARY.md");
    }
}

fn source_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| match path.extension().and_then(|ending| ending.to_str()) {
        _ if path.is_dir() && !path.ends_with("target") => source_files(&path),
        Some("rs" | "glsl") => vec![path],
        _ => Vec::new(),
    };
    paths.flat_map(within).collect()
}

#[test]
fn every_anchor_in_the_source_is_used() {
    let mut anchors = BTreeSet::new();
    for folder in book::LESSONS.into_iter().chain(["lesson-core", "harness"]) {
        for path in source_files(&root().join(folder)) {
            let name = path.strip_prefix(root()).unwrap().display().to_string().replace('\\', "/");
            let text = fs::read_to_string(path).unwrap();
            let marked = text.lines().filter_map(|line| line.split_once("// ANCHOR: "));
            anchors.extend(marked.map(|(_, anchor)| format!("{name}:{anchor}")));
        }
    }
    let mut listed = named_by("code");
    listed.retain(|place| place.contains(':') && !place.starts_with("book/"));
    assert_eq!(anchors, listed);
}

#[test]
fn the_glsl_beside_the_wgsl_is_the_readers() {
    let read = |path: &str| fs::read_to_string(root().join(path)).unwrap();
    let page = read("book/src/wgpu.md");
    let (glsl, _) = page.split_once("```c").unwrap().1.split_once("```").unwrap();
    assert!(read("book/from-scratch/src/bin/normal_map.rs").contains(glsl.trim()));
}

/// The ids that mdBook and GitHub give a page's headings.
fn heading_ids(markdown: &str) -> Vec<String> {
    let (mut ids, mut in_heading) = (Vec::<String>::new(), false);
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                in_heading = true;
                ids.push(String::new());
            }
            Event::End(TagEnd::Heading(_)) => in_heading = false,
            Event::Text(text) | Event::Code(text) if in_heading => {
                ids.last_mut().unwrap().extend(
                    text.to_lowercase()
                        .replace(' ', "-")
                        .chars()
                        .filter(|&c| c.is_alphanumeric() || "-_".contains(c)),
                );
            }
            _ => {}
        }
    }
    ids
}

#[test]
fn every_directive_expands_and_no_internal_link_is_dead() {
    let mut links = 0;
    for (path, markdown) in pages_and_readme() {
        let markdown = if path.parent() == Some(&root()) {
            markdown
        } else {
            expand(&markdown, true).unwrap_or_else(|why| panic!("{}: {why}", path.display()))
        };
        for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            if dest_url.starts_with("https://") {
                continue;
            }
            let (file, fragment) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(
                target.exists() && !file.starts_with(".."),
                "{}: {dest_url} is not there",
                path.display()
            );
            assert!(
                fragment.is_empty()
                    || heading_ids(&fs::read_to_string(target).unwrap())
                        .iter()
                        .any(|id| id == fragment),
                "{}: {dest_url} names no heading",
                path.display()
            );
            links += 1;
        }
    }
    assert!(links > 40);
}

/// The files that commands in the text suppose the reader to have, and the names that they write.
fn readers_files(folder: &Path) -> Vec<&'static str> {
    let png = |width, colour: Vec4| Image::from_fn(width, 2, Format::Rgb, |_| colour).to_png();
    let quad = b"v 0 0 0\nv 1 0 0\nv 1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nf 1/1 2/2 3/3".to_vec();
    let inputs = [
        ("wall.png", png(2, Vec4::X)),
        ("wall-height.png", png(2, Vec4::ONE)),
        ("wall-normal.png", png(2, vec4(0.5, 0.5, 1.0, 1.0))),
        ("height.png", png(2, Vec4::ONE)),
        ("hall.jpg", png(4, Vec4::X)),
        ("statue.glb", quad.clone()),
        ("scan.obj", quad.clone()),
        ("rock.png", png(2, vec4(0.5, 0.5, 1.0, 1.0))),
        ("grain.png", png(2, Vec4::ONE)),
        ("statue.obj", quad),
        ("card.txt", b"GL_VERSION: 1.2".to_vec()),
    ];
    inputs.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    inputs.iter().map(|(name, _)| *name).chain(["normal.png", "my-shaders"]).collect()
}

#[test]
fn every_lesson_command_runs() {
    let mut commands: BTreeSet<(String, String)> = BTreeSet::new();
    for (_, markdown) in pages_and_readme() {
        for (start, _) in markdown.match_indices("cargo run ") {
            let command = markdown[start..].split(['\n', '`', '#']).next().unwrap();
            // The reader's own programs are run by `assembled.rs`.
            if let Some(rest) = command.strip_prefix("cargo run --bin ") {
                let file = format!("{}.rs", rest.split(' ').next().unwrap());
                assert!(names_in("book/from-scratch/src/bin").contains(&file), "{command}");
                continue;
            }
            // `.ci/wgpu` runs this one.
            if command.contains("book/wgpu-cube/Cargo.toml") {
                continue;
            }
            let (cargo, arguments) = command.split_once(" -- ").unwrap_or((command, ""));
            let package = cargo
                .split_whitespace()
                .skip_while(|word| *word != "-p")
                .nth(1)
                .unwrap_or_else(|| panic!("no -p in {command}"));
            if !["book", "harness", "paint"].contains(&package) {
                commands.insert((package.into(), arguments.into()));
            }
        }
    }
    for lesson in book::LESSONS {
        let examples = book::session(lesson, "").unwrap().about().examples;
        commands.extend(examples.iter().map(|(arguments, _)| (lesson.into(), (*arguments).into())));
    }
    assert!(commands.len() > 30);

    let (folder, mut rig) = (tempfile::tempdir().unwrap(), Rig::new(Pipeline::Shader));
    let placeholders = readers_files(folder.path());
    let located = |word: String| match word {
        _ if placeholders.contains(&word.as_str()) => folder.path().join(word).into_os_string(),
        _ if root().join(&word).is_file() => root().join(word).into_os_string(),
        _ => word.into(),
    };
    for (lesson, arguments) in commands {
        let words: Vec<_> = shlex::split(&arguments).unwrap().into_iter().map(located).collect();
        let outcome = if lesson == "lesson-cg-normal" && arguments.starts_with("bake") {
            lesson_cg_normal::run_bake(&words[1..])
        } else {
            let mut session = book::session(&lesson, "").unwrap();
            // macOS has no fixed pipeline, and the snapshot tests cover it elsewhere.
            session
                .configure(words)
                .and_then(|_| session.configure(["--pipeline", "shader"]))
                .and_then(|_| session.draw(rig.renderer(), Size::new(16, 12)))
                .map(drop)
        };
        assert_eq!(outcome, Ok(()), "{lesson} {arguments}");
    }
}
