//! Finds files, and writes them whole or not at all.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io};

use crate::Error;

/// The files under a folder that have this extension. Hidden ones, such as an editor's locks, are
/// passed over, and links are followed once.
pub(crate) fn find(root: &Path, extension: &str) -> Result<Vec<PathBuf>, Error> {
    let mut found = Vec::new();
    let mut dirs = VecDeque::from([root.to_owned()]);
    let mut seen = HashSet::new();
    while let Some(dir) = dirs.pop_front() {
        let unreadable = |cause| Error::file("cannot read", &dir, cause);
        if !seen.insert(dir.canonicalize().map_err(unreadable)?) {
            continue;
        }
        let entries = fs::read_dir(&dir).and_then(|it| it.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = entries.map_err(unreadable)?;
        paths.retain(|path| {
            path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b"."))
        });
        paths.sort();
        for path in paths {
            // Links come last: of two ways to one folder, the one without a link names its files.
            if path.is_dir() && path.is_symlink() {
                dirs.push_back(path);
            } else if path.is_dir() {
                dirs.push_front(path);
            } else if path.extension().is_some_and(|it| it == extension) {
                found.push(path);
            }
        }
    }
    Ok(found)
}

/// Replaces a file in one step. A file that already has these contents is left untouched.
///
/// # Errors
///
/// After an error the file is as it was.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // Renaming would replace a device or a pipe, such as /dev/stdout.
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    // The file's own name may already be as long as names can be.
    static WRITES: AtomicUsize = AtomicUsize::new(0);
    let number = WRITES.fetch_add(1, Ordering::Relaxed);
    let temporary = target.with_file_name(format!(".ll1-{}-{number}.tmp", std::process::id()));
    let written = fs::write(&temporary, contents)
        .and_then(|()| {
            existing.map_or(Ok(()), |it| fs::set_permissions(&temporary, it.permissions()))
        })
        .and_then(|()| fs::rename(&temporary, &target));
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
