//! `in`, `out` and `shut`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use marden_formats::decode;

use super::Evaluator;
use crate::code::Node;
use crate::error::{Error, Result, bail, fault};
use crate::options::Format;
use crate::switches::Switch;
use crate::value::Value;

/// The deepest nesting of `in`.
const MAX_INCLUDES: usize = 100;

#[derive(Default)]
pub(crate) struct Files {
    /// The files being read, outermost first.
    pub reading: Vec<PathBuf>,
    /// What each open output file will hold. The file is written when it is shut.
    open: Vec<(PathBuf, String)>,
    /// The open file that takes the output.
    selected: Option<usize>,
}

impl Files {
    pub fn is_redirected(&self) -> bool {
        self.selected.is_some()
    }

    /// What the file that takes the output will hold.
    pub fn selected_text(&mut self) -> Option<&mut String> {
        Some(&mut self.open[self.selected?].1)
    }
}

pub(super) fn unwritable(path: &Path, cause: &std::io::Error) -> Error {
    fault!(File, "cannot write {}: {cause}", path.display())
}

impl Evaluator {
    pub(super) fn file_command(&mut self, word: &str, file: &Node) -> Result<()> {
        let file = self.eval(file)?;
        let is_terminal = self.as_name(&file) == Some("t") || matches!(file, Value::Nothing);
        let path = PathBuf::from(
            self.as_name(&file).map_or_else(|| self.text(&file), Ok).unwrap_or_default(),
        );
        let open = self.files.open.iter().position(|open| open.0 == path);
        match (word, open) {
            ("out", _) if is_terminal => self.files.selected = None,
            _ if path.as_os_str().is_empty() => {
                return Err(Error::mismatch(&file, "the name of a file, in quotes"));
            }
            ("in", _) => self.include(&path)?,
            ("out", Some(_)) => self.files.selected = open,
            ("out", None) => {
                self.files.selected = Some(self.files.open.len());
                self.files.open.push((path, String::new()));
            }
            (_, Some(index)) => self.shut(index)?,
            (_, None) => bail!(File, "{} is not open for output", path.display()),
        }
        Ok(())
    }

    fn include(&mut self, path: &Path) -> Result<()> {
        let beside = self
            .files
            .reading
            .last()
            .and_then(|including| including.parent())
            .map(|folder| folder.join(path));
        let (path, bytes) = match beside.map(|beside| (self.host.read(&beside), beside)) {
            Some((Ok(bytes), beside)) => (beside, Ok(bytes)),
            Some((Err(error), beside)) if error.kind() != ErrorKind::NotFound => {
                (beside, Err(error))
            }
            _ => (path.to_owned(), self.host.read(path)),
        };
        if self.files.reading.len() >= MAX_INCLUDES {
            let error = fault!(Limit, "files are nested past the limit of {MAX_INCLUDES} levels");
            return Err(error.with_help(format!("{} may include itself", path.display())).fatal());
        }
        let outer = (self.settings[Switch::Echo], self.script.is_printed);
        self.algebra
            .settings
            .set(Switch::Echo, self.script.is_printed && self.options.format == Format::Nat);
        let outcome = self.run_bytes(&path, bytes);
        self.settings.set(Switch::Echo, outer.0);
        self.script.is_printed = outer.1;
        outcome
    }

    pub(crate) fn run_file(&mut self, path: &Path) -> Result<()> {
        let bytes = self.host.read(path);
        self.run_bytes(path, bytes)
    }

    fn run_bytes(&mut self, path: &Path, bytes: std::io::Result<Vec<u8>>) -> Result<()> {
        let unreadable =
            |cause: &dyn std::fmt::Display| fault!(File, "cannot read {}: {cause}", path.display());
        let text = decode(&bytes.map_err(|error| unreadable(&error))?)
            .map_err(|error| unreadable(&error))?;
        self.files.reading.push(path.to_owned());
        let outcome = self.run_source(&path.display().to_string(), text.into());
        self.files.reading.pop();
        outcome
    }

    /// After a failure the text is kept, so that `shut` can be tried again.
    fn shut(&mut self, index: usize) -> Result<()> {
        let selected = self.files.selected.filter(|&selected| selected != index);
        self.files.selected = selected;
        let (path, text) = self.files.open.remove(index);
        if let Err(cause) = self.host.write(&path, text.as_bytes()) {
            let error = unwritable(&path, &cause);
            self.files.open.insert(index, (path, text));
            return Err(error);
        }
        self.files.selected = selected.map(|selected| selected - usize::from(selected > index));
        Ok(())
    }

    pub(crate) fn shut_all(&mut self) -> Result<()> {
        (0..self.files.open.len()).rev().map(|index| self.shut(index)).fold(Ok(()), Result::and)
    }
}
