//! Keeps the output folder as a clean build would leave it.
//!
//! Cargo keeps `OUT_DIR` between builds, and one script may run several builders. So the parsers
//! that this process has written are noted here, and any other parser in that folder is stale.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use ll1_frontend::file::render::shown;

use crate::{Error, files};

/// The grammar of each parser that this process has written, both by their absolute paths.
static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

pub(crate) struct Parser {
    pub(crate) grammar: PathBuf,
    pub(crate) path: PathBuf,
    pub(crate) source: String,
}

/// Where `include_grammar!` looks, in a build script.
pub(crate) fn default_dir() -> Option<PathBuf> {
    Some(Path::new(&env::var_os("OUT_DIR")?).join("ll1"))
}

/// Writes the parsers, unless an earlier builder has given one of their names to another grammar.
pub(crate) fn write(parsers: &[Parser], out_dir: &Path) -> Result<(), Error> {
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let taken = parsers.iter().filter_map(|parser| {
        let other = written.get(&absolute(&parser.path))?;
        let cause = format!("{}, of an earlier builder, has the same name", shown(other));
        (other.exists() && !files::is_same(other, &parser.grammar))
            .then(|| Error::file("cannot generate", &parser.grammar, cause))
    });
    if let Some(error) = taken.reduce(Error::and) {
        return Err(error);
    }
    written.extend(parsers.iter().map(|it| (absolute(&it.path), absolute(&it.grammar))));

    // A folder of the user's own may hold parsers that are meant to stay.
    let is_cargos = |dir: &&Path| env::var_os("OUT_DIR").is_some_and(|root| dir.starts_with(root));
    for dir in default_dir().as_deref().into_iter().chain([out_dir]).filter(is_cargos) {
        remove_stale(dir, &|path| written.contains_key(&absolute(path)))?;
    }
    for Parser { path, source, .. } in parsers {
        let create_dir = path.parent().map_or(Ok(()), fs::create_dir_all);
        create_dir
            .and_then(|()| files::write_atomically(path, source.as_bytes()))
            .map_err(|it| Error::file("cannot write", path, it))?;
    }
    Ok(())
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// Removes the parsers that are not current, so that including one is an error. One that belongs to
/// a later builder is then written again by that builder.
fn remove_stale(out_dir: &Path, is_current: &dyn Fn(&Path) -> bool) -> Result<(), Error> {
    let found = if out_dir.exists() { files::find(out_dir, "rs")?.files } else { Vec::new() };
    for parser in found.iter().filter(|path| !is_current(path)) {
        if ll1_backend::file::is_generated(&fs::read_to_string(parser).unwrap_or_default()) {
            fs::remove_file(parser).map_err(|it| Error::file("cannot remove", parser, it))?;
            // An empty folder could stand where a new parser goes.
            for dir in parser.ancestors().skip(1).take_while(|&dir| dir != out_dir) {
                if fs::remove_dir(dir).is_err() {
                    break;
                }
            }
        }
    }
    Ok(())
}
