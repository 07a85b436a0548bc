//! Writing results without ever leaving half a file, or losing a whole one.

use std::fs::{self, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// Checks that `path` does not promise another format than the PNG that will be written there.
///
/// # Errors
/// [`Error::Usage`] if it has another extension.
pub fn expect_png_name(path: &Path) -> Result<()> {
    if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("png")) {
        return Err(Error::Usage(format!(
            "{}: the picture is a PNG file, so name it .png",
            path.display()
        )));
    }
    Ok(())
}

/// Writes `bytes` to `path`. If that fails, whatever was there before is untouched.
///
/// # Errors
/// When the file or its folder cannot be written.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let written = match fs::metadata(path) {
        // A pipe or a device must be written to, not replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, bytes),
        Ok(existing) if existing.permissions().readonly() => {
            Err(io::Error::other("it is read-only"))
        }
        existing => replace(path, bytes, existing.ok().map(|existing| existing.permissions())),
    };
    written.map_err(|cause| cannot_write(path, &cause))
}

/// Writes `bytes` to `STEM.EXTENSION` in the current folder or, if that exists, to the first free
/// `STEM-2.EXTENSION`, `STEM-3.EXTENSION` and so on. Returns the full path.
///
/// # Errors
/// When the folder cannot be written.
pub fn write_new(stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
    let mut path = PathBuf::from(format!("{stem}.{extension}"));
    let mut file = staged(&path, bytes).map_err(|cause| cannot_write(&path, &cause))?;
    let mut number: u32 = 1;
    loop {
        match file.persist_noclobber(&path) {
            Ok(_) => return Ok(std::path::absolute(&path).unwrap_or(path)),
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => file = taken.file,
            Err(failed) => return Err(cannot_write(&path, &failed.error)),
        }
        number += 1;
        path = format!("{stem}-{number}.{extension}").into();
    }
}

fn replace(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    // Follow a link, so that the file behind it is replaced and the link stays.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let file = staged(&target, bytes)?;
    if let Some(permissions) = permissions {
        // Some file systems have none to set.
        let _ = file.as_file().set_permissions(permissions);
    }
    Ok(file.persist(&target).map(drop)?)
}

/// A complete copy beside `path`, which removes itself unless it is renamed into place.
fn staged(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    // Opened as any new file is, because tempfile's own are readable by their owner alone.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    Ok(file)
}

fn cannot_write(path: &Path, cause: &io::Error) -> Error {
    match cause.kind() {
        ErrorKind::NotFound => Error::file(path, "cannot be written: its folder does not exist"),
        _ => Error::file(path, format_args!("cannot be written: {cause}")),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_replaced_file_keeps_its_link_and_its_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("private.png"), folder.path().join("link.png"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, Permissions::from_mode(0o600)).unwrap();
        symlink(&file, &link).unwrap();

        write_whole(&link, b"new").unwrap();
        assert!(link.is_symlink() && fs::read(&file).unwrap() == b"new");
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
}
