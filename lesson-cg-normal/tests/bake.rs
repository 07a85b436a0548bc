//! The `bake` command, run as a reader runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use lesson_core::pixels::{Format, Image, Size};

/// The exit code and standard error. There is no GL driver to be found, since none is needed.
fn bake(folder: &Path, arguments: &str) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_lesson-cg-normal"))
        .arg("bake")
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .env("__EGL_VENDOR_LIBRARY_FILENAMES", folder.join("none.json"))
        .output()
        .unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

/// Rises toward the top of the picture by a fifth in each of five rows.
fn ramp() -> Vec<u8> {
    Image::new(Size::new(5, 5), Format::Luminance, (0..25).map(|texel| texel / 5 * 51).collect())
        .to_png()
}

#[test]
fn flags_reach_the_picture() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("h.png"), ramp()).unwrap();
    let greens = |flags: &str| {
        let (code, err) = bake(folder.path(), &format!("h.png n.png {flags}"));
        assert!(code == 0 && !err.contains("warning"), "{err}");
        let map = Image::decode(&fs::read(folder.path().join("n.png")).unwrap(), "n.png").unwrap();
        [0, 2].map(|row| map.texel(2, row)[1])
    };
    assert_eq!(greens(""), [133, 124]);
    assert_eq!(greens("--depth 0.75 --edges clamp"), [51, 51]);
    assert_eq!(greens("--depth 0.75 --edges clamp --green down"), [204, 204]);
    assert!(
        bake(folder.path(), "n.png again.png").1.contains("n.png: this looks like a normal map")
    );
}

#[test]
fn a_failed_run_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in
        [("h.png", ramp()), ("cut.png", ramp()[..45].to_vec()), ("old.png", b"old".to_vec())]
    {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    fs::create_dir(folder.path().join("folder.png")).unwrap();
    let mut cases = vec![
        ("h.png ./h.png", 1, "the height map itself"),
        ("cut.png old.png", 1, "cut.png: "),
        ("h.png gone/n.png", 1, "cannot be written"),
        ("h.png folder.png", 1, "cannot be written"),
        ("h.png n.jpg", 2, "name it .png"),
        ("h.png n.png --depth nan", 2, "--depth"),
        ("h.png", 2, "two files are needed"),
    ];
    #[cfg(unix)]
    std::os::unix::fs::symlink("h.png", folder.path().join("link.png")).unwrap();
    cases.extend(cfg!(unix).then_some(("h.png link.png", 1, "the height map itself")));

    let contents = || {
        let files = folder.path().read_dir().unwrap().flatten();
        files
            .map(|file| (file.file_name(), fs::read(file.path()).ok()))
            .collect::<std::collections::BTreeMap<_, _>>()
    };
    let before = contents();
    for (arguments, expected_code, expected) in cases {
        let (code, err) = bake(folder.path(), arguments);
        assert!(code == expected_code && err.contains(expected), "{arguments}: {err}");
        assert_eq!(contents(), before, "{arguments}");
    }
}
