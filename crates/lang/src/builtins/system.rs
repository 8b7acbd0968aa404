//! Functions that read or change the session.

use std::time::Instant;

use rug::Integer;

use super::{Builtin, signature};
use crate::Session;
use crate::error::{Error, Result, bail};
use crate::kernel::Kernel;
use crate::value::Value;

/// The most digits that `precision` accepts.
const MAX_PRECISION: usize = 1_000_000;

/// The narrowest line on which terms can still be laid out.
const MIN_LINE_LENGTH: usize = 16;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(help()[name: Held]),
        summary: "Describes a function or statement and runs its example. Alone, lists them all.",
        example: "help third;",
        run: |session, arguments| {
            let topic = arguments
                .first()
                .map(|topic| session.as_name(topic).map_or_else(|| session.text(topic), Ok))
                .transpose()?;
            let text =
                crate::help::text(topic.map(str::to_lowercase).as_deref(), session.line_length())?;
            session.print_paragraph(&text).map(|()| Value::Nothing)
        },
    },
    Builtin {
        signature: signature!(ws(n: Integer)),
        summary: "The result of statement n at the prompt. `ws` alone is the last result.",
        example: "x + 1; ws^2; ws 1;",
        run: |session, arguments| {
            let number = session.natural(&arguments[0])?;
            match number.checked_sub(1).and_then(|index| session.results.get(index)).cloned() {
                None | Some(Value::Nothing) => bail!("no result has the number {number}"),
                Some(result) => session.current(&result),
            }
        },
    },
    Builtin {
        signature: signature!(set(variable: Held, value: Held)),
        summary: "Assigns to the name that the first argument evaluates to.",
        example: "set(mkid(a, 3), x + 1)$ a3;",
        run: |session, arguments| {
            assign(session, &arguments[0], Some(arguments[1].clone().or_zero()))
                .map(|()| arguments[1].clone())
        },
    },
    Builtin {
        signature: signature!(unset(variable: Held)),
        summary: "Clears a name, which may be made by `mkid`.",
        example: "a3 := 1$ unset mkid(a, 3)$ a3;",
        run: |session, arguments| assign(session, &arguments[0], None).map(|()| Value::Nothing),
    },
    Builtin {
        signature: signature!(setmod(modulus: Integer)),
        summary: "Sets the modulus for `on modular`, and gives the one before. 0 only asks.",
        example: "setmod 7$ on modular$ (x + 1)^7; 3/5;",
        run: |session, arguments| {
            let (modulus, before) =
                (session.integer(&arguments[0])?, session.settings.modulus.clone());
            if modulus < 0 {
                return Err(session.mismatch(&arguments[0], "a positive modulus"));
            }
            if modulus > 0 {
                session.settings.modulus = Some(modulus).filter(|modulus| *modulus > 1);
                session.update_domain();
            }
            Ok(before.map_or(Value::Int(1), Value::from))
        },
    },
    Builtin {
        signature: signature!(precision(digits: Integer)),
        summary: "Sets the significant digits for `on rounded`, and gives the number before. 0 only asks.",
        example: "on rounded$ precision 30$ sqrt 2;",
        run: |session, arguments| {
            let before = session.settings.precision;
            session.settings.precision = digits(session, &arguments[0])?.unwrap_or(before);
            session.new_era();
            Ok(before.into())
        },
    },
    Builtin {
        signature: signature!(print_precision(digits: Integer)),
        summary: "Prints rounded numbers with fewer digits than they have. 0 or -1 undoes that.",
        example: "on rounded$ print_precision 4$ pi;",
        run: |session, arguments| {
            let digits =
                if arguments[0] == Value::Int(-1) { None } else { digits(session, &arguments[0])? };
            Ok(std::mem::replace(&mut session.settings.print_precision, digits)
                .map_or(Value::Nothing, Value::from))
        },
    },
    Builtin {
        signature: signature!(linelength(n: Integer)),
        summary: "Sets the width at which output folds, and gives the one before. 0 only asks.",
        example: "linelength 60;",
        run: |session, arguments| {
            let before = session.line_length();
            match session.natural(&arguments[0])? {
                0 => {}
                length @ MIN_LINE_LENGTH.. => session.settings.line_length = Some(length),
                _ => bail!("a line has at least {MIN_LINE_LENGTH} characters"),
            }
            Ok(before.into())
        },
    },
    Builtin {
        signature: signature!(time()),
        summary: "The milliseconds since the session began.",
        example: "time() >= 0;",
        run: |session, _| Ok((session.state.started.elapsed().as_millis() as usize).into()),
    },
    Builtin {
        signature: signature!(showrules(operator: Held)),
        summary: "The rules in force for an operator.",
        example: "let f(~n) => n*f(n - 1) when n > 0$ showrules f;",
        run: |session, arguments| match session.as_symbol(&arguments[0]) {
            Some(operator) => Ok(Value::list(session.rules.for_operator(operator))),
            None => Err(session.mismatch(&arguments[0], "the name of an operator")),
        },
    },
    Builtin {
        signature: signature!(rederr(message: Held)),
        summary: "Ends the statement with an error. The message is a string, a value, or a list of them.",
        example: "procedure half n; if evenp n then n/2 else rederr {n, \"is odd\"}$ half 6;",
        run: |session, arguments| {
            let pieces = if let Value::List(_) = &arguments[0] {
                arguments[0].elements()
            } else {
                vec![&arguments[0]]
            };
            let words = pieces.into_iter().map(|piece| {
                session.text(piece).map(str::to_owned).or_else(|_| session.linear(piece))
            });
            Err(Error::new(words.collect::<Result<Vec<_>>>()?.join(" ")))
        },
    },
];

/// What built-in functions remember between calls.
pub(crate) struct State {
    pub seed: u64,
    started: Instant,
    arbitraries: usize,
    tags: usize,
}

impl Default for State {
    fn default() -> Self {
        State { seed: 1, started: Instant::now(), arbitraries: 0, tags: 0 }
    }
}

impl State {
    /// From Steele, Lea and Flood's SplitMix generator. One word more than the bound needs makes
    /// the bias negligible.
    pub(super) fn random_below(&mut self, bound: &Integer) -> Integer {
        let mut word = || {
            self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            mixed ^ mixed >> 31
        };
        let words: Vec<u64> = (0..=bound.significant_digits::<u64>()).map(|_| word()).collect();
        Integer::from_digits(&words, rug::integer::Order::Lsf) % bound
    }

    /// The number of a new `arbcomplex`.
    pub(super) fn next_arbitrary(&mut self) -> usize {
        self.arbitraries += 1;
        self.arbitraries
    }

    /// The number that tells a new `root_of` from others.
    pub(super) fn next_tag(&mut self) -> usize {
        self.tags += 1;
        self.tags
    }
}

fn digits(session: &Session, value: &Value) -> Result<Option<u32>> {
    match session.natural(value)? {
        0 => Ok(None),
        digits @ ..=MAX_PRECISION => Ok(Some(digits as u32)),
        _ => bail!("the precision has a limit of {MAX_PRECISION} digits"),
    }
}

fn assign(session: &mut Session, variable: &Value, value: Option<Value>) -> Result<()> {
    match session.kernels[session.variable(variable)?].kernel.clone() {
        Kernel::Name(name) => {
            session.set_value(name, value);
            Ok(())
        }
        Kernel::Call(operator, arguments) => session.assign_operator(operator, &arguments, value),
        _ => Err(session.mismatch(variable, "a name")),
    }
}
