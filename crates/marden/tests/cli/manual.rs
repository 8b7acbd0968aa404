//! Runs the examples of the README and docs/. With `UPDATE_DOCS=1` it writes their output in.
//!
//! A block fenced as `marden` holds statements after `> `, each followed by what it prints with
//! `--format linear`; `marden nat` uses the default format. A `console` block holds shell
//! commands after `$ `, each followed by what it prints.

use std::path::Path;

use marden_lang::{Format, Options, Session, Transcript, with_stack};
use marden_syntax::{Comments, Completeness, completeness};

use crate::{Folder, files_under, repository};

fn check(file: &Path, expected: &str) {
    let found = std::fs::read_to_string(file).unwrap_or_default();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(file, expected).unwrap();
    } else if found != expected {
        let difference = found
            .lines()
            .zip(expected.lines())
            .zip(1..)
            .find(|((found, expected), _)| found != expected);
        panic!("{} is out of date; `make docs` rewrites it: {difference:?}", file.display());
    }
}

fn replay_statements(block: &str, format: Format) -> String {
    let transcript = Transcript::default();
    let mut options = Options::default();
    (options.format, options.numbered) = (format, true);
    let mut session = Session::new(transcript.clone(), options);
    let (mut replayed, mut entry) = (String::new(), String::new());
    for line in block.lines().filter_map(|line| line.strip_prefix("> ")) {
        replayed += &format!("> {line}\n");
        entry += &format!("{line}\n");
        if completeness(&entry, Comments::Line) == Completeness::Complete {
            session.run("<entry>", &std::mem::take(&mut entry));
            replayed += &transcript.take();
        }
    }
    assert!(entry.is_empty(), "an example is not finished: {entry}");
    replayed
}

fn replay_commands(block: &str, folder: &Folder) -> String {
    let replay = |command| {
        let done = folder.shell(command);
        format!("$ {command}\n{}{}", done.output, done.errors)
    };
    block.lines().filter_map(|line| line.strip_prefix("$ ")).map(replay).collect()
}

#[test]
fn examples_print_what_the_manual_shows() {
    let root = repository();
    for page in files_under(&root.join("docs"), "md").into_iter().chain([root.join("README.md")]) {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), Folder::new());
        std::os::unix::fs::symlink(root.join("scripts"), folder.path("scripts")).unwrap();
        let replay = |piece: &str| {
            let (kind, block) = piece.split_once('\n').unwrap_or_default();
            let replayed = match kind {
                "marden" => replay_statements(block, Format::Linear),
                "marden nat" => replay_statements(block, Format::Nat),
                "console" => replay_commands(block, &folder),
                _ => return piece.to_owned(),
            };
            format!("{kind}\n{}\n", replayed.trim_end())
        };
        check(
            &page,
            &with_stack(|| text.split("```").map(replay).collect::<Vec<_>>().join("```")).unwrap(),
        );
    }
}

#[test]
fn the_reference_matches_the_declarations() {
    let reference = with_stack(marden_lang::reference).unwrap();
    let failed: Vec<_> = reference.lines().filter(|line| line.starts_with("error")).collect();
    assert!(failed.is_empty(), "an example fails: {failed:?}");
    check(&repository().join("docs/reference.md"), &reference);
}
