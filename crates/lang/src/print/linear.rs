//! One line that reads back as input.

use marden_poly::limit;

use crate::error::Result;
use crate::form::{Form, Head, Level, escaped, in_quotes};
use crate::switches::{Settings, Switch};

struct Line {
    text: String,
    ignores_case: bool,
}

pub(super) fn render(forms: &[Form], settings: &Settings) -> Result<String> {
    let mut line = Line { text: String::new(), ignores_case: settings[Switch::Lower] };
    forms.iter().try_for_each(|form| write(&mut line, form, Level::Whole))?;
    Ok(line.text)
}

fn write(line: &mut Line, form: &Form, place: Level) -> Result<()> {
    let is_bracketed = form.level() <= place;
    if is_bracketed {
        line.text.push('(');
    }
    match form {
        Form::Number(text) | Form::Verbatim(text) => line.text.push_str(text),
        Form::Name(name) => line.text.push_str(&escaped(name, line.ignores_case)),
        Form::Text(text) => line.text.push_str(&in_quotes(text)),
        Form::Node(head, operands) => write_node(line, head, operands, form.level())?,
    }
    if is_bracketed {
        line.text.push(')');
    }
    Ok(())
}

fn write_node(line: &mut Line, head: &Head, operands: &[Form], level: Level) -> Result<()> {
    limit::poll()?;
    match head {
        Head::Plus => operands.iter().enumerate().try_for_each(|(index, term)| {
            let (sign, size) =
                term.negated().filter(|_| index > 0).map_or((" + ", term), |size| (" - ", size));
            line.text.push_str(if index > 0 { sign } else { "" });
            write(line, size, if index > 0 { Level::Minus } else { Level::Plus })
        }),
        Head::Minus => series(line, ["-", "", ""], operands, level),
        Head::Times => series(line, ["", "*", ""], operands, level),
        Head::Quotient => {
            write(line, &operands[0], Level::Plus)?;
            series(line, ["/", "", ""], &operands[1..], level)
        }
        Head::Power => series(line, ["", "^", ""], operands, level),
        Head::List => series(line, ["{", ",", "}"], operands, Level::Whole),
        Head::Call(name) => series(
            line,
            [&format!("{}(", escaped(name, line.ignores_case)), ",", ")"],
            operands,
            Level::Whole,
        ),
        Head::Infix(operator) => series(line, ["", &Head::joint(operator), ""], operands, level),
        Head::Matrix => {
            for (index, row) in operands.iter().enumerate() {
                series(
                    line,
                    [if index > 0 { ",(" } else { "mat((" }, ",", ")"],
                    row.operands(),
                    Level::Whole,
                )?;
            }
            line.text.push(')');
            Ok(())
        }
    }
}

fn series(
    line: &mut Line,
    [open, between, close]: [&str; 3],
    operands: &[Form],
    place: Level,
) -> Result<()> {
    line.text.push_str(open);
    for (index, operand) in operands.iter().enumerate() {
        line.text.push_str(if index > 0 { between } else { "" });
        write(line, operand, place)?;
    }
    line.text.push_str(close);
    Ok(())
}
