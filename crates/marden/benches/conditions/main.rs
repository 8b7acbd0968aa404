//! Times conditions beside QEPCAD and z3, each as a whole process.
//!
//! `cargo bench -p marden --bench conditions [-- NAME]` runs the rows whose names contain NAME.

mod problems;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use marden_poly::{Names, Poly};

use self::problems::{Problem, problems};

const MARDEN: &str = env!("CARGO_BIN_EXE_marden");

/// A run is stopped after this many seconds.
const PATIENCE: u32 = 15;

/// The least time of three runs, or of one if it is slow, and the output. There is none if it was stopped.
fn run(command: &[&str], input: &str) -> Option<(f64, String)> {
    let once = || {
        let start = Instant::now();
        let mut child = Command::new("timeout")
            .args(["-s", "KILL", &PATIENCE.to_string()])
            .args(command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stdout).into_owned())
    };
    let (first, output) = once();
    (first < f64::from(PATIENCE)).then(|| {
        ((0..if first < 0.5 { 2 } else { 0 }).map(|_| once().0).fold(first, f64::min), output)
    })
}

/// A problem's inequalities, with integer coefficients.
struct Encoding {
    names: Names,
    assumed: Vec<(Poly, String)>,
    given: Vec<(Poly, String)>,
    goals: Vec<(Poly, String)>,
    beyond: Vec<(Poly, String)>,
}

impl Encoding {
    fn new(problem: &Problem) -> Self {
        let (list, relation) = &problem.goals;
        let printed =
            run(&[MARDEN, "--format", "linear"], &format!("for each p in {list} do write p;"))
                .unwrap()
                .1;
        let goals: Vec<String> = printed.lines().map(|poly| format!("{poly} {relation}")).collect();
        let mut names = Names::new();
        let mut read = |texts: Vec<&str>| {
            let atom = |text: &str| {
                text.rsplit_once(' ')
                    .map(|(poly, relation)| {
                        (names.fraction(poly).unwrap().into_parts().0, relation.to_owned())
                    })
                    .unwrap()
            };
            texts.into_iter().map(atom).collect::<Vec<_>>()
        };
        let [given, goals] =
            [&problem.given, &goals].map(|texts| read(texts.iter().map(String::as_str).collect()));
        let [assumed, beyond] = [problem.assumed, problem.beyond].map(|texts| read(texts.to_vec()));
        Self { names, assumed, given, goals, beyond }
    }

    fn for_qepcad(&self, problem: &Problem) -> String {
        let all = |atoms: &[(Poly, String)]| {
            let atoms = atoms.iter().map(|(poly, relation)| {
                format!("{} {relation} 0", self.names.display(poly).to_string().replace('*', " "))
            });
            format!("[{}]", atoms.chain(["0 = 0".to_owned()]).collect::<Vec<_>>().join(" /\\ "))
        };
        let order: Vec<&str> = problem
            .free
            .iter()
            .copied()
            .chain(problem.quantifiers.iter().map(|bound| bound.1))
            .collect();
        let prefix: String =
            problem.quantifiers.iter().map(|(kind, name)| format!("({kind} {name})")).collect();
        format!(
            "[]\n({})\n{}\n{prefix}[{} /\\ [{} ==> {}]].\nfinish\n",
            order.join(","),
            problem.free.len(),
            all(&self.assumed),
            all(&self.given),
            all(&self.goals)
        )
    }

    /// A script whose answer is `unsat`.
    fn for_z3(&self, problem: &Problem) -> String {
        let term = |term: marden_poly::Term<'_>| {
            let factors = term.powers().map(|(variable, exponent)| {
                format!(" {}", self.names.name(variable).unwrap()).repeat(exponent as usize)
            });
            format!(
                " (* {} {}{})",
                if term.coefficient().is_negative() { "(- 1)" } else { "1" },
                term.coefficient().abs(),
                factors.collect::<String>()
            )
        };
        let all = |atoms: &[(Poly, String)]| {
            let atoms = atoms.iter().map(|(poly, relation)| {
                format!(" ({relation} (+ 0{}) 0)", poly.terms().map(term).collect::<String>())
            });
            format!("(and true{})", atoms.collect::<String>())
        };
        let of_kind = |kind: char| {
            problem.quantifiers.iter().filter(move |bound| bound.0 == kind).map(|bound| bound.1)
        };
        let (body, is_sentence) =
            (format!("(=> {} {})", all(&self.given), all(&self.goals)), problem.free.is_empty());
        let bound: String = of_kind('A').map(|name| format!("({name} Real)")).collect();
        let claim = match bound.is_empty() {
            _ if is_sentence => format!("(not {body})"),
            true => body,
            false => format!("(forall ({bound}) {body})"),
        };
        let names =
            problem.free.iter().copied().chain(of_kind(if is_sentence { 'A' } else { 'E' }));
        let declarations: String =
            names.map(|name| format!("(declare-const {name} Real)\n")).collect();
        format!(
            "{declarations}(assert (and {} {} {claim}))\n(check-sat)\n",
            all(&self.assumed),
            all(&self.beyond)
        )
    }
}

fn main() {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    println!("| problem | marden, s | QEPCAD, s | z3, s |\n|---|--:|--:|--:|");
    for problem in problems().into_iter().filter(|problem| problem.name.contains(&filter)) {
        let encoding = Encoding::new(&problem);
        let cell = |command: &[&str], input: String, is_answer: fn(&str) -> bool| match run(
            command, &input,
        ) {
            Some((seconds, output)) if is_answer(&output) => format!("{seconds:.3}"),
            Some((seconds, _)) => format!("fails in {seconds:.1}"),
            None => format!("> {PATIENCE}"),
        };
        let cells = [
            cell(&[MARDEN], format!("{};", problem.script), |output| !output.is_empty()),
            cell(&["qepcad", "+N20000000", "-noecho"], encoding.for_qepcad(&problem), |output| {
                output.contains("An equivalent")
            }),
            cell(&["z3", "-in"], encoding.for_z3(&problem), |output| output.trim() == "unsat"),
        ];
        println!("| {} | {} |", problem.name, cells.join(" | "));
    }
}
