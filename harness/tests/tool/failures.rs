//! What happens when an assertion fails. Each case runs this test program again as a child, so that
//! it can have its own environment and its own snapshots.

use std::path::Path;
use std::process::Command;

use harness::{Capture, Image};
use lesson_core::context::{Device, apis_for, offscreen};
use lesson_core::gl::{Pipeline, Renderer};
use lesson_core::glam::Vec3;

#[test]
#[ignore = "the tests below, and the browser test, run it as a child process"]
fn child() {
    let level: f32 = std::env::var("CHILD_LEVEL").unwrap().parse().unwrap();
    let mut frame: Capture = harness::capture(4, 4, |_| {});
    frame.image = Image::solid(Vec3::splat(level / 255.0)).resized(frame.image.size());
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(std::env::var("CHILD_SNAPSHOTS").unwrap());
    settings.bind(|| harness::assert_frame!(std::env::var("CHILD_NAME").unwrap(), frame));
}

/// Whether the child passed, and what it printed.
fn run(folder: &Path, level: u8, variables: &[(&str, &str)]) -> (bool, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("INSTA_") || name == "CI")
    {
        command.env_remove(name);
    }
    let output = command
        .args(["failures::child", "--exact", "--ignored", "--nocapture"])
        .env("CHILD_NAME", "grey <b>1.0")
        .env("CHILD_LEVEL", level.to_string())
        .env("CHILD_SNAPSHOTS", folder.join("snapshots"))
        .env("HARNESS_FAILURES", folder.join("failures"))
        .env("INSTA_WORKSPACE_ROOT", folder)
        .env("RUST_BACKTRACE", "0")
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

fn images(folder: &Path) -> Vec<String> {
    let failures = folder
        .join("failures")
        .read_dir()
        .unwrap()
        .flatten()
        .filter_map(|entry| entry.path().read_dir().ok());
    let mut names: Vec<String> = failures
        .flatten()
        .flatten()
        .map(|file| file.file_name().into_string().unwrap())
        .filter(|name| name.ends_with(".png"))
        .collect();
    names.sort();
    names
}

#[test]
fn the_life_of_a_snapshot() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, in_ci) = (folder.path(), [("CI", "true")]);
    let page = || std::fs::read_to_string(folder.join("failures/index.html")).unwrap();

    let (passed, said) = run(folder, 100, &in_ci);
    assert!(!passed && said.contains("snapshot:      missing"), "{said}");
    assert_eq!(images(folder), ["actual.png"]);

    assert!(run(folder, 100, &[("INSTA_UPDATE", "always")]).0);
    assert!(run(folder, 101, &in_ci).0, "within the tolerance");
    assert!(images(folder).is_empty() && page().contains("Failed frames: 0"));

    let (passed, said) = run(folder, 120, &in_ci);
    assert!(!passed);
    for expected in [
        "driver:  ",
        "wrong pixels:  16 (limit 3)",
        "largest error: 20 levels",
        "index.html",
        "cargo insta review",
    ] {
        assert!(said.contains(expected), "no {expected} in {said}");
    }
    assert_eq!(images(folder), ["actual.png", "difference.png", "expected.png"]);
    assert!(page().contains("grey &lt;b&gt;1.0") && !page().contains("<b>"));

    assert!(!run(folder, 120, &[]).0);
    let pending = folder
        .join("snapshots")
        .read_dir()
        .unwrap()
        .flatten()
        .filter(|file| file.file_name().to_string_lossy().contains(".snap.new"));
    assert_eq!(pending.count(), 2, "what `cargo insta review` looks for");
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_driver_fails_and_says_what_to_install() {
    let folder = tempfile::tempdir().unwrap();
    let no_vendor = folder.path().join("none.json");
    let (passed, said) = run(
        folder.path(),
        0,
        &[
            ("__EGL_VENDOR_LIBRARY_FILENAMES", no_vendor.to_str().unwrap()),
            ("INSTA_UPDATE", "always"),
        ],
    );
    assert!(!passed && said.contains("apt install libegl1"), "{said}");
}

#[test]
#[should_panic(expected = "leaked GL objects: texture 1, buffer 1")]
fn a_leak_fails_a_lesson_test() {
    let mut rig = harness::Rig::new(Pipeline::Shader);
    rig.show(&mut harness::session(
        lesson_multitex::Multitex::default(),
        "texture-matrix --plain --size 4x4",
    ));
    let elsewhere = offscreen(apis_for(Pipeline::Shader), Device::Cpu).unwrap();
    std::mem::forget(std::mem::replace(rig.renderer(), Renderer::new(&elsewhere)));
}
