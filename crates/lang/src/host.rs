//! The one way from a session to the terminal and to files.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::Diagnostic;

/// What a [`Session`](crate::Session) needs from the program around it.
pub trait Host {
    /// Shows output. An error of the kind `BrokenPipe` ends the run quietly.
    fn print(&mut self, text: &str) -> io::Result<()>;

    /// Shows an error.
    fn report(&mut self, diagnostic: &Diagnostic);

    /// Shows a warning. It changes neither the output nor the outcome of a run.
    fn warn(&mut self, _warning: &Diagnostic) {}

    /// The contents of a file.
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>>;

    /// Creates or replaces a file. After a failure the old file must be as it was.
    fn write(&mut self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// The width of the screen, if there is one.
    fn width(&self) -> Option<usize> {
        None
    }
}

/// A host that keeps output, errors and files in memory. Its clones share them.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    text: Rc<RefCell<String>>,
    warnings: Rc<RefCell<Vec<Diagnostic>>>,
    files: Rc<RefCell<HashMap<PathBuf, Vec<u8>>>>,
}

impl Transcript {
    /// The output and errors since the last call.
    pub fn take(&self) -> String {
        self.text.take()
    }

    /// The warnings since the last call.
    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.take()
    }
}

impl Host for Transcript {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.text.borrow_mut().push_str(text);
        Ok(())
    }

    fn report(&mut self, diagnostic: &Diagnostic) {
        self.text.borrow_mut().push_str(&diagnostic.to_string());
    }

    fn warn(&mut self, warning: &Diagnostic) {
        self.warnings.borrow_mut().push(warning.clone());
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.borrow().get(path).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn write(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files.borrow_mut().insert(path.to_owned(), contents.to_owned());
        Ok(())
    }
}
