//! The `marden` command, for a program that carries it, and what the command knows of the machine.

mod completion;
mod count;
mod files;
mod memory;
mod options;
mod repl;
mod terminal;
mod watch;

use std::ffi::OsString;
use std::io::{IsTerminal, Read, Write};
use std::path::Path;

use clap::CommandFactory;
use marden_lang::{Diagnostic, Host, Outcome, Session};
use marden_poly::limit::Limits;

use options::{Command, Input, Options};
use terminal::Terminal;
use watch::Watch;

pub use completion::{completions, is_complete, plain_command};
pub use files::{read_file, replace as replace_file};
pub use memory::limit as memory_limit;

/// Runs a command line, which starts with the program's name, and says whether it succeeded. Wrong
/// usage, `--help` and a time limit that is overrun end the process.
pub fn run_command(arguments: impl IntoIterator<Item = OsString>) -> bool {
    let options = Options::read(arguments.into_iter());
    if let Some(threads) = options.threads {
        marden_poly::parallel::set_threads(threads.into());
    }
    let mut limits = Limits::new().with_memory(memory::limit(options.max_memory));
    if let Some(timeout) = options.timeout {
        limits = limits.with_timeout(timeout);
    }
    let watch = Watch::start(&limits, options.timeout);
    let run = || {
        marden_poly::parallel::enlist_this_thread();
        limits.enforce(|| run(&options, &watch))
    };
    let succeeded = marden_lang::with_stack(run).unwrap_or_else(|error| {
        Terminal::new(&watch)
            .report(&Diagnostic::new(format!("cannot reserve the stack: {error}")));
        false
    });
    watch.pause();
    succeeded
}

fn run(options: &Options, watch: &Watch) -> bool {
    match &options.command {
        None => run_scripts(options, watch),
        Some(Command::Count(count)) => {
            count.run(session(options, watch), Terminal::new(watch).quiet_if(options.quiet))
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Options::command(), "marden", &mut script);
            std::io::stdout().write_all(&script).is_ok()
        }
    }
}

fn session(options: &Options, watch: &Watch) -> Session {
    Session::new(Terminal::new(watch).quiet_if(options.quiet), options.for_session())
}

fn run_scripts(options: &Options, watch: &Watch) -> bool {
    let mut session = session(options, watch);
    let is_interactive =
        options.interactive || options.inputs.is_empty() && std::io::stdin().is_terminal();
    let standard_input = [Input::File("-".into())];
    let inputs = if options.inputs.is_empty() && !is_interactive {
        &standard_input
    } else {
        &options.inputs[..]
    };
    let (mut outcome, mut is_readable) = (Outcome::Finished, true);
    for input in inputs {
        outcome = match input {
            Input::Code(code) => session.run("-e", code),
            Input::File(path) if path == Path::new("-") => run_standard_input(&mut session)
                .unwrap_or_else(|cause| {
                    Terminal::new(watch)
                        .report(&Diagnostic::new(format!("cannot read standard input: {cause}")));
                    is_readable = false;
                    Outcome::Failed
                }),
            Input::File(path) => session.run_file(path),
        };
        if outcome == Outcome::Stopped || outcome == Outcome::Failed && !options.keep_going {
            break;
        }
    }
    let mut succeeded = is_readable && session.errors() == 0;
    if is_interactive && outcome != Outcome::Stopped {
        succeeded = repl::run(&mut session, watch)
            .map_err(|error| Terminal::new(watch).report(&Diagnostic::new(error)))
            .is_ok();
        outcome = Outcome::Finished;
    }
    // After an error, a file that `out` left open is not whole: the old one stays.
    if outcome != Outcome::Failed {
        succeeded &= session.finish() != Outcome::Failed;
    }
    // Freeing millions of terms one by one would only delay the exit.
    std::mem::forget(session);
    succeeded
}

fn run_standard_input(session: &mut Session) -> Result<Outcome, Box<dyn std::error::Error>> {
    let text = marden_lang::decode(&files::read_all(std::io::stdin().lock().by_ref())?)?;
    let numbered = std::mem::replace(&mut session.options.numbered, true);
    let outcome = session.run("<stdin>", &text);
    session.options.numbered = numbered;
    Ok(outcome)
}
