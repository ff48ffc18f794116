//! Chooses the grammars, generates their parsers, and tells cargo what to watch.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use ll1_frontend::bug;
use ll1_frontend::file::GrammarFile;
use ll1_frontend::file::render::{Style, one_line, render, shown};

use crate::outputs::{self, Parser};
use crate::stack::on_deep_stack;
use crate::{Error, files};

/// Chooses which grammars to generate, and where to.
///
/// ```no_run
/// ll1_build::Builder::new().dir("grammars").file("extra/query.ll1").run()?;
/// # Ok::<(), ll1_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    dirs: Vec<PathBuf>,
    files: Vec<PathBuf>,
    out_dir: Option<PathBuf>,
}

impl Builder {
    /// Unless it is given other places, it takes every `.ll1` file under `src/`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds every `.ll1` file under a folder. Each is named by its path below that folder.
    ///
    /// Cargo's target folder is passed over. Cargo cannot watch a folder that holds it, so a
    /// grammar that is added directly in such a folder is found when anything else there changes.
    pub fn dir(mut self, dir: impl Into<PathBuf>) -> Self {
        self.dirs.push(dir.into());
        self
    }

    /// Adds one file, named by its file name without the extension.
    pub fn file(mut self, file: impl Into<PathBuf>) -> Self {
        self.files.push(file.into());
        self
    }

    /// Writes `NAME.rs` into this folder, and not where `include_grammar!` looks.
    pub fn out_dir(mut self, dir: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(dir.into());
        self
    }

    /// Generates the parsers, and gives their paths. Warnings and what to watch go to cargo.
    /// Parsers that an earlier build left in `OUT_DIR` are removed.
    ///
    /// # Errors
    ///
    /// Gives the errors of all grammars at once, and then has written nothing. Two grammars may
    /// not have one name, even in different builders of one script.
    pub fn run(&self) -> Result<Vec<PathBuf>, Error> {
        let Some(out_dir) = self.out_dir.clone().or_else(outputs::default_dir) else {
            let cause = "outside a build script, choose a folder with `out_dir`";
            return Err(Error::file("cannot find", Path::new("OUT_DIR"), cause));
        };
        let mut parsers = Vec::new();
        let mut warnings = Vec::new();
        let mut errors = Vec::new();
        let mut watched = Vec::new();
        for (name, grammar) in self.grammars(&mut watched)? {
            match generate_guarded(&grammar, &mut warnings) {
                Ok(source) => parsers.push(Parser { grammar, path: out_dir.join(name), source }),
                Err(error) => errors.push(error),
            }
        }
        if let Some(error) = errors.into_iter().reduce(Error::and) {
            return Err(error);
        }
        outputs::write(&parsers, &out_dir)?;

        // Only now: when a script fails, cargo prints all of its standard output.
        for watched in watched.iter().chain(&self.files) {
            println!("cargo::rerun-if-changed={}", watchable(watched));
        }
        for warning in &warnings {
            println!("cargo::warning={warning}");
        }
        Ok(parsers.into_iter().map(|parser| parser.path).collect())
    }

    /// Each grammar, by the path of its parser below the output folder.
    /// It adds to `watched` what cargo must watch in the folders.
    fn grammars(&self, watched: &mut Vec<PathBuf>) -> Result<BTreeMap<PathBuf, PathBuf>, Error> {
        let has_places = !self.dirs.is_empty() || !self.files.is_empty();
        let dirs = if has_places { &self.dirs[..] } else { &[PathBuf::from("src")] };
        let mut found = Vec::new();
        for dir in dirs {
            let in_dir = files::find(dir, "ll1")?;
            watched.extend(in_dir.watched);
            for file in in_dir.files {
                found.push((file.strip_prefix(dir).unwrap_or(&file).with_extension("rs"), file));
            }
        }
        for file in &self.files {
            let name = Path::new(file.file_name().unwrap_or_default());
            found.push((name.with_extension("rs"), file.clone()));
        }
        let mut grammars = BTreeMap::new();
        for (name, file) in found {
            let other = grammars.insert(name, file.clone());
            if let Some(other) = other.filter(|other| !files::is_same(other, &file)) {
                let cause = format!("{} has the same name", shown(&other));
                return Err(Error::file("cannot generate", &file, cause));
            }
        }
        Ok(grammars)
    }
}

/// The path to tell cargo. A line break in it would end cargo's directive, so such a path is
/// watched through a folder above it.
fn watchable(path: &Path) -> &str {
    let plain = path.ancestors().filter_map(Path::to_str).find(|it| !it.contains(['\n', '\r']));
    plain.filter(|it| !it.is_empty()).unwrap_or(".")
}

/// Calls [`generate`] on a deep stack, and turns a panic into an error.
fn generate_guarded(path: &Path, warnings: &mut Vec<String>) -> Result<String, Error> {
    let failure = |cause: String| Error::file("cannot generate", path, cause);
    let work = || bug::catch(|| generate(path, warnings)).map_err(failure)?;
    on_deep_stack(work).map_err(|no_thread| failure(no_thread.to_string()))?
}

/// The source of one grammar's parser. Its warnings are added to `warnings`, one line each.
fn generate(path: &Path, warnings: &mut Vec<String>) -> Result<String, Error> {
    let bytes = fs::read(path).map_err(|it| Error::file("cannot read", path, it))?;
    let text =
        ll1_core::internal::decode(&bytes).map_err(|it| Error::file("cannot read", path, it))?;
    let (file, name) = (GrammarFile::read(&text), shown(path));
    let files = file.files(&name);
    match ll1_backend::file::generate(&file, &name) {
        Ok(source) => {
            warnings.extend(file.diagnostics().iter().map(|it| one_line(it, &files)));
            Ok(source)
        }
        Err(diagnostics) => {
            let rendered = diagnostics.iter().map(|it| render(it, &files, Style::Plain));
            Err(Error::rendered(path, Vec::from_iter(rendered).join("\n\n")))
        }
    }
}
