//! Finds files, and writes them whole or not at all.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, io};

use crate::Error;

/// What a search of a folder has found.
#[derive(Default)]
pub(crate) struct Found {
    pub(crate) files: Vec<PathBuf>,
    /// What cargo must watch to notice a change to those.
    pub(crate) watched: Vec<PathBuf>,
}

/// The files under a folder that have this extension. Hidden ones, such as an editor's locks, are
/// passed over, and so is cargo's target folder. Links are followed once.
pub(crate) fn find(root: &Path, extension: &str) -> Result<Found, Error> {
    let mut files = Vec::new();
    let mut dirs = VecDeque::from([root.to_owned()]);
    let (mut seen, mut entered, mut above_target) = (HashSet::new(), Vec::new(), HashSet::new());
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
            if !path.is_dir() {
                files.extend(path.extension().is_some_and(|it| it == extension).then_some(path));
            } else if is_target_dir(&path) {
                above_target.extend(dir.ancestors().map(Path::to_owned));
            } else if path.is_symlink() {
                // Links are entered last. So if a link and a plain path lead to one folder, its
                // files are named by the plain path.
                dirs.push_back(path);
            } else {
                dirs.push_front(path);
            }
        }
        entered.push(dir);
    }
    // Cargo watches all that is under a folder, and every build changes the target folder. So a
    // folder that holds it is watched through its other entries.
    let is_watched = |path: &&PathBuf| {
        let has_watched_parent =
            *path != root && path.parent().is_some_and(|it| !above_target.contains(it));
        !above_target.contains(*path) && !has_watched_parent
    };
    let watched = entered.iter().chain(&files).filter(is_watched).cloned().collect();
    Ok(Found { files, watched })
}

/// Whether cargo builds in this folder. Cargo leaves a marker file in a target folder that it has
/// created. One that the user created is recognised by `OUT_DIR`.
fn is_target_dir(dir: &Path) -> bool {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    // `OUT_DIR` is `PROFILE/build/PACKAGE/out`.
    let profile =
        out_dir.ancestors().nth(2).filter(|it| it.ends_with("build")).and_then(Path::parent);
    ["CACHEDIR.TAG", ".rustc_info.json"].iter().any(|mark| dir.join(mark).exists())
        || profile.is_some_and(|profile| is_same(profile, dir))
}

/// Whether two paths lead to the same file or folder.
pub fn is_same(a: &Path, b: &Path) -> bool {
    a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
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
    // The temporary name does not include the file's own, which may be as long as names can be.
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
