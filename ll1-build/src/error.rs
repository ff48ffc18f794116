//! Why no parser was generated.

use std::fmt;
use std::path::{Path, PathBuf};

use ll1_frontend::file::render::shown;

/// Errors in grammars, or a file that could not be read or written.
///
/// It displays as a compiler would print it, with source lines and carets. So does its `Debug`
/// form, which is what `main` prints when it returns an error.
pub struct Error {
    message: String,
    paths: Vec<PathBuf>,
}

impl Error {
    /// The files or folders that the errors are about.
    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    pub(crate) fn rendered(path: &Path, message: String) -> Self {
        Self { message, paths: vec![path.to_owned()] }
    }

    /// `failure` reads like "cannot read".
    pub(crate) fn file(failure: &str, path: &Path, cause: impl fmt::Display) -> Self {
        Self::rendered(path, format!("error: {failure} {}: {cause}", shown(path)))
    }

    pub(crate) fn and(mut self, other: Self) -> Self {
        self.message.extend(["\n\n", &other.message]);
        self.paths.extend(other.paths);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no parser was generated\n\n{self}")
    }
}

impl std::error::Error for Error {}
