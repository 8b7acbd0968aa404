//! The prompt, through a pseudo-terminal.

use std::process::Command;
use std::time::Duration;

use expectrl::{Eof, Expect};

use crate::{Folder, MARDEN};

const CTRL_C: &str = "\x03";
const UP: &str = "\x1b[A";

struct Terminal(expectrl::session::OsSession);

impl Terminal {
    fn open(folder: &Folder, arguments: &[&str], no_colour: &str) -> Terminal {
        let mut command = Command::new(MARDEN);
        command.args(arguments).current_dir(folder.path(""));
        command
            .env("MARDEN_HISTORY", folder.path("history"))
            .env("TERM", "xterm")
            .env("NO_COLOR", no_colour);
        let mut session = expectrl::Session::spawn(command).unwrap();
        session.set_expect_timeout(Some(Duration::from_secs(30)));
        session.get_process_mut().set_window_size(60, 24).unwrap();
        let mut terminal = Terminal(session);
        terminal.sees("1: ");
        terminal
    }

    fn linear(folder: &Folder) -> Terminal {
        Terminal::open(folder, &["--format", "linear"], "1")
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self
    }

    /// What was shown before `text`.
    #[track_caller]
    fn sees(&mut self, text: &str) -> String {
        let found = self.0.expect(text).unwrap_or_else(|error| panic!("no {text:?}: {error}"));
        String::from_utf8_lossy(found.before()).into_owned()
    }

    /// Types an entry, and checks what it prints before the prompt with the given number.
    #[track_caller]
    fn enters(&mut self, keys: &str, result: &str, next: usize) -> String {
        let shown = self.types(keys).sees(result);
        shown + &self.sees(&format!("{next}: "))
    }
}

#[test]
fn results_are_numbered_and_survive_errors() {
    let folder = Folder::new();
    let mut terminal = Terminal::linear(&folder);
    terminal.enters("p := x + 1$ 5;\r", "\n5", 3);
    terminal.enters("1/0;\r", "division by zero", 3);
    terminal.enters("ws 1*p;\r", "x^2 + 2*x + 1", 4);
    terminal.types("bye\r").0.expect(Eof).unwrap();
}

#[test]
fn a_statement_may_take_several_lines_or_be_pasted() {
    let folder = Folder::new();
    let mut terminal = Terminal::linear(&folder);
    terminal.types("6*7\r").sees("type ; to end the statement");
    terminal.enters(";\r", "42", 2);
    terminal.enters("procedure f u;\r  begin\r return u^3 end$ f 11;\r", "1331", 4);
    terminal.enters("\x1b[200~a := 12$\n\tf\n a;\x1b[201~\r", "1728", 6);
}

#[test]
fn history_lasts() {
    let folder = Folder::new();
    let mut first = Terminal::linear(&folder);
    first.enters("2^\r20;\r", "1048576", 2);
    first.types("\x04").0.expect(Eof).unwrap();
    Terminal::linear(&folder).enters(&format!("{UP}\r"), "1048576", 2);
}

#[test]
fn names_switches_and_files_complete() {
    let folder = Folder::new();
    folder.write("definitions.red", "velocity := 77*3$");
    let mut terminal = Terminal::linear(&folder);
    terminal.types("in \"defi\t").sees("nitions.red");
    terminal.enters("\"$\r", "\n", 2);
    terminal.enters("velo\t;\r", "231", 3);
    terminal.enters("on nat, revp\t$ discrim\t(x^2 + x + a, x);\r", "1 - 4*a", 5);
}

#[test]
fn ctrl_c_stops_work_and_keeps_definitions() {
    let folder = Folder::new();
    let mut terminal = Terminal::linear(&folder);
    terminal.enters("kept := 123*2$\r", "\n", 2);
    for work in ["while 1 do 1;\r", "nextprime(10^30000);\r"] {
        terminal.types(work).sees("s (Ctrl-C stops)");
        terminal.enters(CTRL_C, "interrupted", 2);
    }
    terminal.types("dropped").sees("dropped");
    terminal.enters(CTRL_C, "\n", 2);
    terminal.enters("kept;\r", "246", 3);
}

#[test]
fn the_time_limit_applies_to_each_entry() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &["--timeout", "0.5", "-e", "a := 111$", "-i"], "1");
    terminal.enters("while 1 do 1;\r", "time limit", 1);
    terminal.enters("a*3;\r", "333", 2);
}

#[test]
fn long_results_are_folded_and_shortened() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &[], "1");
    let shown = terminal.enters("(x + y + z)^80;\r", "`write ws;`", 2);
    assert!(shown.contains("more terms") && shown.lines().count() < 200, "{shown}");
    assert!(
        shown.lines().filter(|line| !line.contains('\x1b')).all(|line| line.len() <= 60),
        "{shown}"
    );
    assert!(terminal.enters("write ws;\r", "\n", 3).lines().count() > 3000);
    terminal.enters("(zeta + alpha + 1)^300;\r", "...(45419 more terms)...", 4);
}

#[test]
fn help_runs_an_example() {
    let folder = Folder::new();
    let mut terminal = Terminal::linear(&folder);
    terminal.enters("help\r", "pseudo_remainder", 2);
    terminal.enters("help nextprime\r", "101", 3);
    terminal.enters("help while\r", "128", 4);
}

#[test]
fn colour_marks_keywords_and_brackets_unless_it_is_forbidden() {
    let folder = Folder::new();
    let mut coloured = Terminal::open(&folder, &[], "");
    coloured.types("if (1)").sees("\x1b[35mif\x1b[0m \x1b[1;7m(");
    let plain = Terminal::linear(&folder).enters("if (1) then 1/0;\r", "division by zero", 1);
    assert!(!plain.contains("\x1b[0m"), "{plain:?}");
}
