//! The host of a session: standard output and error, and the file system.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use marden_lang::{Diagnostic, Host};

use crate::files;
use crate::watch::Watch;

/// Whether a stream takes colour and cursor movements. `NO_COLOR` forbids only colour.
pub fn is_screen(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn has_colour(stream: &impl IsTerminal) -> bool {
    is_screen(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub struct Terminal {
    watch: Watch,
}

impl Terminal {
    pub fn new(watch: &Watch) -> Terminal {
        Terminal { watch: watch.clone() }
    }
}

impl Host for Terminal {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.watch.without_progress(|| {
            let mut out = io::stdout().lock();
            out.write_all(text.as_bytes())?;
            out.flush()
        })
    }

    fn report(&mut self, diagnostic: &Diagnostic) {
        let mut text = diagnostic.to_string();
        if has_colour(&io::stderr()) {
            text = text.replacen("error:", "\x1b[1;31merror:\x1b[0m", 1);
        }
        // If the error cannot be shown, the exit status still tells.
        let _ = self.watch.without_progress(|| io::stderr().write_all(text.as_bytes()));
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        files::read_all(&mut File::open(path)?)
    }

    fn write(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        files::replace(path, contents)
    }

    fn width(&self) -> Option<usize> {
        const NARROWEST: usize = 20;
        let (terminal_size::Width(width), _) = terminal_size::terminal_size_of(io::stdout())?;
        Some(usize::from(width).max(NARROWEST))
    }
}
