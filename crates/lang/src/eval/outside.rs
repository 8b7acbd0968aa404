//! The parts of REDUCE that marden lacks, so that an error can name them.

use marden_syntax::{Comments, SyntaxError, TokenKind, tokens};

use crate::error::{Error, Result};

const TOPICS: &[(&str, &[&str])] = &[
    ("integration", &["int", "defint", "ratint", "num_int", "laplace", "invlap"]),
    ("the calculus of limits", &["limit", "limit+", "limit-", "mrv_limit", "residue"]),
    ("a package for series", &["taylor", "ps", "fps", "pade", "taylortostandard"]),
    ("a package for summation in closed form", &["sum", "prod", "gosper", "sumrecursion"]),
    (
        "a package for differential and difference equations",
        &["odesolve", "rsolve", "num_odesolve", "crack"],
    ),
    ("a package for Groebner bases", &["groebner", "torder", "groesolve", "preduce", "groebnerf"]),
    ("a package for algebraic number fields", &["defpoly", "split_field"]),
    ("a package for numerical work", &["num_solve", "num_min", "num_fit"]),
    (
        "a package for special functions",
        &["gamma", "beta", "zeta", "erf", "besselj", "bernoulli", "dilog", "legendrep"],
    ),
    ("a package for trigonometric simplification", &["trigsimp", "compact"]),
    (
        "a package for linear algebra",
        &["jacobian", "hessian", "cholesky", "svd", "jordan", "smithex", "frobenius"],
    ),
    (
        "a package for high-energy physics",
        &["mass", "mshell", "vector", "index", "remind", "nospur"],
    ),
    ("a package for plotting", &["plot"]),
    ("the editing of input", &["define", "input", "display", "editdef"]),
    ("the formatting of floats", &["scientific_notation"]),
    ("a package for caching", &["remember"]),
    (
        "a package for sets and lists",
        &["union", "intersection", "setdiff", "mkset", "delete", "position"],
    ),
    (
        "a wider set of elementary functions",
        &["atan2", "hypot", "acot", "asec", "acsc", "coth", "sech", "csch"],
    ),
    ("a package for generating code", &["gentran", "optimize", "structr", "varname"]),
    (
        "Lisp mode",
        &[
            "car", "cdr", "lambda", "fluid", "global", "put", "get", "flag", "reval", "aeval",
            "prin2", "terpri", "macro", "smacro", "module",
        ],
    ),
];

/// Packages of REDUCE whose work is built in.
const BUILT_IN: &[&str] = &[
    "alg", "arith", "ezgcd", "factor", "heugcd", "matrix", "poly", "polydiv", "roots", "roots2",
    "solve", "mathpr", "rlisp",
];

/// What other systems call some of marden's functions.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("diff", "df"),
    ("derivative", "df"),
    ("subs", "sub"),
    ("subst", "sub"),
    ("degree", "deg"),
    ("ln", "log"),
    ("len", "length"),
    ("transpose", "tp"),
    ("determinant", "det"),
    ("numer", "num"),
    ("denom", "den"),
    ("re", "repart"),
    ("im", "impart"),
    ("factor", "factorize"),
    ("factors", "factorize"),
    ("print", "write"),
    ("isprime", "primep"),
];

pub(crate) fn topic(name: &str) -> Option<&'static str> {
    TOPICS.iter().find(|(_, names)| names.contains(&name)).map(|(topic, _)| *topic)
}

pub(crate) fn own_name<'a>(name: &str) -> Option<&'a str> {
    OTHER_NAMES.iter().find(|(other, _)| *other == name).map(|(_, own)| *own)
}

pub(crate) fn load(package: &str) -> Result<()> {
    if BUILT_IN.contains(&package) {
        Ok(())
    } else {
        Err(Error::outside(format_args!("the package `{package}`")))
    }
}

/// A command of some package is a syntax error here: say which it is. `statement` starts with it.
pub(crate) fn explain(statement: &str, mut error: SyntaxError, offset: u32) -> Error {
    let mut words =
        tokens(statement, Comments::Line).filter(|token| token.kind != TokenKind::Comment);
    if let (Some(first), Some(TokenKind::Word)) =
        (words.next(), words.next().map(|second| second.kind))
    {
        let word = statement[first.range].to_lowercase();
        if let Some(topic) = topic(&word).filter(|_| error.help.is_none()) {
            error.help = Some(format!("`{word}` belongs to {topic}, which is outside marden"));
        }
    }
    Error::syntax(error, offset)
}
