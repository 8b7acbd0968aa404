//! `in`, `out` and `shut`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use marden_poly::limit;

use crate::code::Node;
use crate::error::{Error, Result, bail};
use crate::switches::Switch;
use crate::value::Value;
use crate::{Format, Session, decode};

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
}

impl Session {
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
                return Err(self.mismatch(&file, "the name of a file, in quotes"));
            }
            ("in", _) => self.include(&path)?,
            ("out", Some(_)) => self.files.selected = open,
            ("out", None) => {
                self.files.selected = Some(self.files.open.len());
                self.files.open.push((path, String::new()));
            }
            (_, Some(index)) => self.shut(index)?,
            (_, None) => bail!("{} is not open for output", path.display()),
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
            let error =
                Error::new(format!("files are nested past the limit of {MAX_INCLUDES} levels"));
            return Err(error.with_help(format!("{} may include itself", path.display())).fatal());
        }
        let outer = (self.settings[Switch::Echo], self.is_printed);
        self.settings.set(Switch::Echo, self.is_printed && self.options.format == Format::Nat);
        let outcome = self.run_bytes(&path, bytes);
        self.settings.set(Switch::Echo, outer.0);
        self.is_printed = outer.1;
        outcome
    }

    pub(crate) fn run_bytes(&mut self, path: &Path, bytes: std::io::Result<Vec<u8>>) -> Result<()> {
        let unreadable = |cause: &dyn std::fmt::Display| {
            Error::new(format!("cannot read {}: {cause}", path.display()))
        };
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
        if let Err(error) = self.write_file(&path, text.as_bytes()) {
            self.files.open.insert(index, (path, text));
            return Err(error);
        }
        self.files.selected = selected.map(|selected| selected - usize::from(selected > index));
        Ok(())
    }

    pub(crate) fn shut_all(&mut self) -> Result<()> {
        (0..self.files.open.len()).rev().map(|index| self.shut(index)).fold(Ok(()), Result::and)
    }

    /// Creates or replaces a file, all at once.
    pub(crate) fn write_file(&mut self, path: &Path, contents: &[u8]) -> Result<()> {
        self.host
            .write(path, contents)
            .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
    }

    /// Sends text to the terminal, or to the file that `out` selected.
    pub(crate) fn print(&mut self, text: &str) -> Result<()> {
        if let Some(selected) = self.files.selected {
            limit::reserve(text.len() as f64)?;
            self.files.open[selected].1.push_str(text);
            return Ok(());
        }
        self.host.print(text).map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => Error::Stop,
            _ => Error::new(format!("cannot write the output: {error}")).fatal(),
        })
    }
}
