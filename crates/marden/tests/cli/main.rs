//! The binary, as users run it.

mod command_line;
mod count;
mod limits;
mod manual;
mod prompt;
mod scripts;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const MARDEN: &str = env!("CARGO_BIN_EXE_marden");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

/// The files under a folder of the repository that have an extension, sorted.
fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries
        .flat_map(|path| if path.is_dir() { files_under(&path, extension) } else { vec![path] })
        .collect();
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    files
}

#[derive(Debug)]
struct Finished {
    status: Option<i32>,
    output: String,
    errors: String,
}

/// An empty working folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn finish(&self, command: &mut Command, input: &[u8]) -> Finished {
        let pipes = command
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = pipes.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Finished {
            status: done.status.code(),
            output: text(done.stdout),
            errors: text(done.stderr),
        }
    }

    /// Runs marden with `--format linear`.
    fn run(&self, arguments: &[&str]) -> Finished {
        self.finish(Command::new(MARDEN).args(["--format", "linear"]).args(arguments), b"")
    }

    /// Runs a shell command that may call `marden`.
    fn shell(&self, line: &str) -> Finished {
        let path = format!(
            "{}:{}",
            Path::new(MARDEN).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        self.finish(Command::new("sh").args(["-c", line]).env("PATH", path), b"")
    }
}
