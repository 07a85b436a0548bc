//! `cargo site` builds the book, with the lessons as wasm, into `target/book`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use book_preprocessor::{LESSONS, LIVE_VARIABLE, root};

const WASM: &str = "wasm32-unknown-unknown";

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    build()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn build() -> Outcome {
    let (site, built) = (root().join("target/book"), root().join("target/cross"));
    Command::new("mdbook")
        .arg("--version")
        .output()
        .map_err(|_| "mdBook is missing: `cargo install mdbook`")?;
    let mut cargo = cargo_for_wasm()?;
    run(cargo
        .args([
            "--target",
            WASM,
            "--profile",
            "web",
            "-p",
            "book-live",
            "--examples",
            "--target-dir",
        ])
        .arg(&built))?;

    // mdBook empties the folder, so it goes first.
    run(Command::new("mdbook").args(["build", "book"]).env(LIVE_VARIABLE, "1"))?;
    for lesson in LESSONS {
        let module = built
            .join(WASM)
            .join("web/examples")
            .join(lesson.replace("lesson-", "live-").replace('-', "_") + ".wasm");
        wasm_bindgen_cli_support::Bindgen::new()
            .input_path(module)
            .out_name(lesson)
            .web(true)?
            .omit_default_module_path(false)
            .remove_name_section(true)
            .generate(site.join("live"))?;
    }
    println!("The site is in {}. Browsers load wasm only from a server, such as:", site.display());
    println!("  python3 -m http.server --bind 127.0.0.1 --directory target/book");
    Ok(())
}

fn run(command: &mut Command) -> Outcome {
    let status = command.current_dir(root()).status()?;
    if status.success() {
        Ok(())
    } else {
        Err(format!("{} failed", command.get_program().display()).into())
    }
}

/// `cargo build`, by a toolchain that has the standard library for wasm or can compile it.
fn cargo_for_wasm() -> Outcome<Command> {
    let printed = |arguments: &[&str]| -> Outcome<PathBuf> {
        Ok(String::from_utf8(Command::new("rustc").args(arguments).output()?.stdout)?.trim().into())
    };
    if printed(&["--print", "target-libdir", "--target", WASM])?.exists() {
        let mut cargo = Command::new("cargo");
        cargo.arg("build");
        return Ok(cargo);
    }
    if !Path::new("/usr/lib/rustlib/src/rust/library").exists() {
        return Err(format!(
            "Rust's wasm target is missing: `rustup target add {WASM}`. Where rustup cannot download it, \
             Debian's packages rustc-web, cargo-web and rust-web-src will do."
        )
        .into());
    }
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo
        .args(["build", "-Zbuild-std=std,panic_abort"])
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
            printed(&["--print", "target-libdir"])?.with_file_name("bin/rust-lld"),
        );
    Ok(cargo)
}
