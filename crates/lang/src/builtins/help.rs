//! `help` and the reference page, made from the declarations of functions and switches.

use std::fmt::Write;

use super::{Builtin, chapters};
use crate::error::{Result, fault};
use crate::host::Transcript;
use crate::options::{Format, Options};
use crate::switches::{SWITCHES, WITHOUT_EFFECT};
use crate::symbol::nearest;

/// The words of a statement, its shape, what it does and an example.
const STATEMENTS: &[(&[&str], &str, &str, &str)] = &[
    (
        &["if", "then", "else"],
        "if condition then a else b",
        "The value of one branch. Conditions are joined with `and`, `or` and `not`.",
        "if sqrt 2 < 3/2 then yes else no;",
    ),
    (
        &["for", "step", "sum", "product", "collect", "join", "do"],
        "for k := a step s until b ACTION f",
        "Runs through a range; `a:b` has the step 1. The action is `do`, `sum`, `product`, `collect` or `join`.",
        "for k := 1:4 product (x - k);",
    ),
    (
        &["foreach", "each"],
        "for each e in list ACTION f",
        "Runs through the elements of a list, or with `on` through its tails.",
        "for each e in {1, x} collect e^2;",
    ),
    (
        &["while"],
        "while condition do statement",
        "Repeats a statement while the condition holds.",
        "n := 1$ while n < 100 do n := 2*n$ n;",
    ),
    (
        &["repeat", "until"],
        "repeat statement until condition",
        "Repeats a statement, at least once, until the condition holds.",
        "n := 100$ repeat n := n - 7 until n < 0$ n;",
    ),
    (
        &["begin", "scalar", "return", "go", "goto"],
        "begin scalar a, b; statements end",
        "A block with local variables, labels for `go to`, and `return`. `<< a; b >>` only groups.",
        "begin scalar s; s := x + 1; return s^2 end;",
    ),
    (
        &["procedure"],
        "procedure name(parameters); statement",
        "Defines a function. Its parameters are local, and other names global.",
        "procedure square u; u*u$ square(x + 1);",
    ),
    (
        &["write"],
        "write a, b",
        "Prints strings and values on one line.",
        "write \"p = \", (x + 1)^2;",
    ),
    (
        &["array"],
        "array a(n), b(m, n)",
        "Declares arrays of zeros, with indices from 0 to each bound.",
        "array a(3)$ a(2) := x$ a(2) + a(3);",
    ),
    (
        &["matrix"],
        "matrix m(rows, columns)",
        "Declares matrices of zeros, with indices from 1.",
        "matrix m(2, 2)$ m(1, 2) := x$ m;",
    ),
    (
        &["operator", "linear", "symmetric", "antisymmetric", "even", "odd"],
        "operator f, g",
        "Declares functions with no definition. `even`, `odd`, `linear`, `symmetric` and `antisymmetric` add properties.",
        "operator f$ f(1) := 7$ f(1) + f(2);",
    ),
    (
        &["let", "match", "forall", "all", "when", "clearrules"],
        "let left => right when condition",
        "Puts a rule in force. `~x` on the left matches anything, as do the variables of `for all x let`. `clearrules` ends it.",
        "let x^3 = 0$ (1 + x)^5;",
    ),
    (
        &["where"],
        "expression where rules",
        "Applies rules to one expression.",
        "x^2 + y where x => 2;",
    ),
    (
        &["clear"],
        "clear a, x^3",
        "Forgets values, rules, arrays and operators.",
        "a := 1$ clear a$ a;",
    ),
    (
        &["order", "korder"],
        "order x, y",
        "Prints these kernels first. `korder` also makes them the main ones, and `order nil` undoes it.",
        "order y$ (x + y)^2;",
    ),
    (
        &["factor", "remfac"],
        "factor x, y",
        "Prints terms grouped by the powers of these kernels, until `remfac`. To find factors, use `factorize` or `on factor`.",
        "factor x$ (x + a + 1)^2;",
    ),
    (
        &["depend", "nodepend"],
        "depend y, x",
        "Makes a name depend on others, for `df`.",
        "depend y, x$ df(y^2, x);",
    ),
    (
        &["on", "off"],
        "on switch, switch",
        "Sets switches. `help switches` lists them.",
        "on factor$ x^2 - 1;",
    ),
    (
        &["in", "out", "shut"],
        "in \"file\"",
        "Runs a file; with `;` it is echoed. `out \"file\"` sends output to a file, which `shut \"file\"` writes.",
        "off nat$ out \"p.red\"$ p := (x + 1)^2; shut \"p.red\"$ clear p$ in \"p.red\"$",
    ),
    (
        &["bye", "quit", "end", "showtime"],
        "bye",
        "Ends the session. `end` ends the current file, and `showtime` prints the time since it was last used.",
        "1; bye; 2;",
    ),
];

fn functions() -> impl Iterator<Item = &'static Builtin> {
    chapters().flat_map(|(_, functions)| functions)
}

/// What an example prints in a session of its own.
fn output(example: &str, format: Format) -> String {
    let transcript = Transcript::default();
    let options = Options { format, numbered: true, ..Options::default() };
    let mut evaluator = super::evaluator(Box::new(transcript.clone()), options);
    let outcome = evaluator.run_source("example", example.into());
    evaluator.conclude(outcome);
    transcript.take()
}

fn wrapped(text: &str, width: usize, indent: &str) -> String {
    let (mut lines, mut line) = (String::new(), indent.to_owned());
    for word in text.split_whitespace() {
        if line.len() > indent.len() && line.chars().count() + word.chars().count() > width {
            lines = lines + std::mem::replace(&mut line, indent.to_owned()).trim_end() + "\n";
        }
        line = line + word + " ";
    }
    lines + line.trim_end() + "\n"
}

fn entry(shape: &str, summary: &str, example: &str, width: usize) -> String {
    let shown: String = output(example, Format::Nat)
        .trim_end()
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
        .collect();
    format!("{shape}\n{}\n  > {example}\n\n{shown}", wrapped(summary, width, "  "))
}

/// The answer to `help` or `help topic`.
pub(crate) fn text(topic: Option<&str>, width: usize) -> Result<String> {
    let Some(topic) = topic else { return Ok(overview(width)) };
    let switch = |&(_, name, default, effect): &(_, &str, bool, &str)| {
        format!("{name} ({})\n{}", if default { "on" } else { "off" }, wrapped(effect, width, "  "))
    };
    let function = functions().filter(|function| function.name() == topic).map(|function| {
        entry(&function.signature.to_string(), function.summary, function.example, width)
    });
    let statement = STATEMENTS
        .iter()
        .filter(|statement| statement.0.contains(&topic))
        .map(|(_, shape, summary, example)| entry(shape, summary, example, width));
    let switches: String = SWITCHES
        .iter()
        .filter(|known| known.1 == topic || topic == "switches")
        .map(switch)
        .collect();
    let entries: Vec<_> =
        function.chain(statement).chain(Some(switches).filter(|text| !text.is_empty())).collect();
    if entries.is_empty() {
        let help = nearest(topic, functions().map(Builtin::name))
            .map_or("`help` lists the topics".to_owned(), |nearest| {
                format!("did you mean `{nearest}`?")
            });
        return Err(fault!(UnknownName, "there is no help on `{topic}`").with_help(help));
    }
    Ok(entries.join("\n"))
}

fn overview(width: usize) -> String {
    let introduction = "End a statement with ; to see its value, or with $ to hide it. `help NAME` describes any of these, `help switches` lists the switches, and `bye` leaves.";
    let mut text = wrapped(introduction, width, "");
    let statements =
        ("Statements", STATEMENTS.iter().map(|statement| statement.0[0]).collect::<Vec<_>>());
    for (title, names) in chapters()
        .map(|(title, functions)| (title, functions.into_iter().map(Builtin::name).collect()))
        .chain([statements])
    {
        let _ = write!(text, "\n{title}\n{}", wrapped(&names.join(" "), width, "  "));
    }
    text
}

/// The reference page in Markdown: every statement, switch and function, with its example run.
///
/// Call it inside [`with_stack`](crate::with_stack).
pub fn reference() -> String {
    let mut page = String::from(
        "# Reference\n\nEvery function, statement and switch. `help NAME` shows the same at the prompt.\nResults appear as `--format linear` prints them. `make docs` generates this page.\n",
    );
    let mut section =
        |level: &str, title: &str, body: &str| page += &format!("\n{level} {title}\n{body}");
    let body = |summary: &str, example: &str| {
        format!("\n{summary}\n\n```\n> {example}\n{}```\n", output(example, Format::Linear))
    };
    for (title, functions) in chapters() {
        section("##", title, "");
        functions.iter().for_each(|function| {
            section(
                "###",
                &format!("`{}`", function.signature),
                &body(function.summary, function.example),
            )
        });
    }
    section("##", "Statements", "");
    STATEMENTS.iter().for_each(|(_, shape, summary, example)| {
        section("###", &format!("`{shape}`"), &body(summary, example))
    });
    let rows: String = SWITCHES
        .iter()
        .map(|(_, name, default, effect)| {
            format!("| `{name}` | {} | {effect} |\n", if *default { "on" } else { "off" })
        })
        .collect();
    let accepted =
        WITHOUT_EFFECT.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    section(
        "##",
        "Switches",
        &format!(
            "\n| switch | default | when on |\n|---|---|---|\n{rows}\nThese are accepted and change nothing: {accepted}.\n"
        ),
    );
    page
}
