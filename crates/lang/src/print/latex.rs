//! One LaTeX formula, for math mode with amsmath.

use marden_poly::limit;

use crate::error::Result;
use crate::form::{Form, Head, Level};

const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi",
    "omega",
];

/// Functions for which LaTeX has a command of the same name.
const FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "log", "max", "min",
];

pub(super) fn render(forms: &[Form]) -> Result<String> {
    series(forms, "", Level::Whole)
}

fn series(forms: &[Form], between: &str, place: Level) -> Result<String> {
    Ok(forms.iter().map(|form| formula(form, place)).collect::<Result<Vec<_>>>()?.join(between))
}

fn formula(form: &Form, place: Level) -> Result<String> {
    let has_exponent = matches!(form, Form::Number(number) if number.contains('e'));
    let latex = match form {
        Form::Number(number) => match number.split_once('e') {
            Some((mantissa, exponent)) => {
                format!("{mantissa} \\cdot 10^{{{}}}", exponent.trim_start_matches('+'))
            }
            None => number.to_string(),
        },
        Form::Name(name) => variable(name),
        Form::Text(words) | Form::Verbatim(words) => text(words),
        Form::Node(head, operands) => node(head, operands, form.level())?,
    };
    Ok(if form.level() <= place || has_exponent && place == Level::Power {
        format!("\\left({latex}\\right)")
    } else {
        latex
    })
}

fn node(head: &Head, operands: &[Form], level: Level) -> Result<String> {
    limit::poll()?;
    let whole = |form| formula(form, Level::Whole);
    Ok(match (head, operands) {
        (Head::Plus, _) => {
            let mut sum = String::new();
            for term in operands {
                let (sign, size) = term.negated().map_or((" + ", term), |size| (" - ", size));
                sum += if sum.is_empty() { sign.trim_matches([' ', '+']) } else { sign };
                sum += &formula(size, Level::Minus)?;
            }
            sum
        }
        (Head::Minus, _) => format!("-{}", series(operands, "", level)?),
        (Head::Times, _) => {
            let mut product = String::new();
            for factor in operands {
                let factor = formula(factor, level)?;
                let is_number = factor.starts_with(|first: char| first.is_ascii_digit());
                product += if product.is_empty() {
                    ""
                } else if is_number {
                    " \\cdot "
                } else {
                    " "
                };
                product += &factor;
            }
            product
        }
        (Head::Quotient, [above, below]) => match above.negated() {
            Some(size) => format!("-\\frac{{{}}}{{{}}}", whole(size)?, whole(below)?),
            None => format!("\\frac{{{}}}{{{}}}", whole(above)?, whole(below)?),
        },
        (Head::Power, [base, exponent]) => {
            format!("{}^{{{}}}", formula(base, level)?, whole(exponent)?)
        }
        (Head::Matrix, rows) => {
            let rows = rows
                .iter()
                .map(|row| series(row.operands(), " & ", Level::Whole))
                .collect::<Result<Vec<_>>>()?;
            format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", rows.join(" \\\\ "))
        }
        (Head::Call(name), [only]) if &**name == "sqrt" => format!("\\sqrt{{{}}}", whole(only)?),
        (Head::Call(name), [only]) if &**name == "abs" => {
            format!("\\left|{}\\right|", whole(only)?)
        }
        (Head::Call(name), _) => {
            format!("{}\\left({}\\right)", function(name), series(operands, ", ", Level::Whole)?)
        }
        (Head::Infix(operator), _) => series(operands, &infix(operator), level)?,
        _ => format!("\\left\\{{{}\\right\\}}", series(operands, ", ", Level::Whole)?),
    })
}

fn infix(operator: &str) -> String {
    match operator {
        "=" | ":=" | "<" | ">" => format!(" {operator} "),
        "=>" => " \\Rightarrow ".to_owned(),
        "<=" => " \\le ".to_owned(),
        ">=" => " \\ge ".to_owned(),
        "neq" => " \\ne ".to_owned(),
        word => format!(" {} ", text(&Head::joint(word))),
    }
}

fn function(name: &str) -> String {
    if FUNCTIONS.contains(&name) {
        format!("\\{name}")
    } else {
        variable(name).replace("\\mathit", "\\operatorname")
    }
}

/// Digits at the end of a name are a subscript.
fn variable(name: &str) -> String {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
    let (stem, index) = (
        if stem.len() < name.len() { stem.strip_suffix('_').unwrap_or(stem) } else { stem },
        &name[stem.len()..],
    );
    let is_plain =
        !stem.is_empty() && stem.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let letters = match stem {
        _ if !is_plain => return text(name),
        "infinity" => "\\infty".to_owned(),
        _ if GREEK.contains(&stem) => format!("\\{stem}"),
        _ if stem.len() == 1 && stem != "_" => stem.to_owned(),
        _ => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
    };
    if index.is_empty() { letters } else { format!("{letters}_{{{index}}}") }
}

/// The user's words stay words, whatever characters they hold.
fn text(words: &str) -> String {
    let mut latex = String::from("\\text{");
    for character in words.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => latex.extend(['\\', character]),
            '\\' => latex.push_str("\\textbackslash{}"),
            '^' => latex.push_str("\\textasciicircum{}"),
            '~' => latex.push_str("\\textasciitilde{}"),
            '<' => latex.push_str("\\textless{}"),
            '>' => latex.push_str("\\textgreater{}"),
            '|' => latex.push_str("\\textbar{}"),
            _ => latex.push(if character.is_control() { ' ' } else { character }),
        }
    }
    latex + "}"
}
