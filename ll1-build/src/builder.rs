//! Chooses the grammars, generates their parsers, and tells cargo what to watch.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use ll1_codegen::file::GrammarFile;

use crate::render::{Style, one_line, render, shown};
use crate::stack::on_deep_stack;
use crate::{Error, files, source};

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
    ///
    /// # Errors
    ///
    /// Gives the faults of all grammars at once, and then has written nothing.
    pub fn run(&self) -> Result<Vec<PathBuf>, Error> {
        let cargo_dir = env::var_os("OUT_DIR").map(|dir| Path::new(&dir).join("ll1"));
        let out_dir = self.out_dir.as_ref().or(cargo_dir.as_ref()).ok_or_else(|| {
            Error::file(
                "cannot find",
                Path::new("OUT_DIR"),
                "outside a build script, choose a folder with `out_dir`",
            )
        })?;
        let default = [PathBuf::from("src")];
        let dirs =
            if self.dirs.is_empty() && self.files.is_empty() { &default[..] } else { &self.dirs };

        let mut parsers = Vec::new();
        let mut warnings = Vec::new();
        let mut errors = Vec::new();
        for (name, grammar) in self.grammars(dirs)? {
            let outcome = on_deep_stack(|| generate(&grammar, &mut warnings));
            match outcome.unwrap_or_else(|it| Err(Error::file("cannot generate", &grammar, it))) {
                Ok(source) => parsers.push((out_dir.join(name), source)),
                Err(error) => errors.push(error),
            }
        }
        if let Some(error) = errors.into_iter().reduce(Error::and) {
            return Err(error);
        }
        if self.out_dir.is_none() {
            remove_orphans(out_dir)?;
        }
        for (path, source) in &parsers {
            let create_dir = path.parent().map_or(Ok(()), fs::create_dir_all);
            create_dir
                .and_then(|()| files::write_atomically(path, source.as_bytes()))
                .map_err(|it| Error::file("cannot write", path, it))?;
        }

        // Only now: when a script fails, cargo prints all of its standard output.
        for watched in dirs.iter().chain(&self.files) {
            println!("cargo::rerun-if-changed={}", watchable(watched));
        }
        for warning in &warnings {
            println!("cargo::warning={warning}");
        }
        Ok(parsers.into_iter().map(|(path, _)| path).collect())
    }

    /// Each grammar, by the path of its parser below the output folder.
    fn grammars(&self, dirs: &[PathBuf]) -> Result<BTreeMap<PathBuf, PathBuf>, Error> {
        let mut found = Vec::new();
        for dir in dirs {
            for file in files::find(dir, "ll1")? {
                found.push((file.strip_prefix(dir).unwrap_or(&file).with_extension("rs"), file));
            }
        }
        for file in &self.files {
            let name = Path::new(file.file_name().unwrap_or_default());
            found.push((name.with_extension("rs"), file.clone()));
        }
        let mut grammars = BTreeMap::new();
        for (name, file) in found {
            if let Some(other) = grammars.insert(name, file.clone()).filter(|other| *other != file)
            {
                let cause = format!("{} has the same name", shown(&other));
                return Err(Error::file("cannot generate", &file, cause));
            }
        }
        Ok(grammars)
    }
}

/// A line break would end the directive, so such a path is watched through a folder above it.
fn watchable(path: &Path) -> &str {
    let plain = path.ancestors().filter_map(Path::to_str).find(|it| !it.contains(['\n', '\r']));
    plain.filter(|it| !it.is_empty()).unwrap_or(".")
}

fn generate(path: &Path, warnings: &mut Vec<String>) -> Result<String, Error> {
    let bytes = fs::read(path).map_err(|it| Error::file("cannot read", path, it))?;
    let text =
        ll1_core::internal::decode(&bytes).map_err(|it| Error::file("cannot read", path, it))?;
    let (mut file, name) = (GrammarFile::read(&text), shown(path));
    match source::generate(&mut file, &name) {
        Ok(source) => {
            warnings.extend(file.diagnostics().iter().map(|it| one_line(it, &name, file.text())));
            Ok(source)
        }
        Err(diagnostics) => {
            let rendered =
                diagnostics.iter().map(|it| render(it, &name, file.text(), Style::Plain));
            Err(Error::rendered(path, Vec::from_iter(rendered).join("\n\n")))
        }
    }
}

/// Removes the parsers whose grammars are gone, so that including one is an error. Another
/// builder in the same script may own the others.
fn remove_orphans(out_dir: &Path) -> Result<(), Error> {
    for parser in if out_dir.exists() { files::find(out_dir, "rs")? } else { Vec::new() } {
        let text = fs::read_to_string(&parser).unwrap_or_default();
        if source::grammar_of(&text).is_some_and(|grammar| !Path::new(grammar).exists()) {
            fs::remove_file(&parser).map_err(|it| Error::file("cannot remove", &parser, it))?;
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
