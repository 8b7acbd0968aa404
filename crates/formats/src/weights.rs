//! Autoregressive weights, under the names that statsmodels and R give them.

use std::collections::BTreeMap;

use crate::cells::bare;
use crate::lines::without_comment;
use crate::number::{Notation, is_digits, is_number};
use crate::{Piece, Reading, Result};

/// A weight for every lag up to the longest is stored.
const LONGEST_LAG: usize = 1_000_000;

/// The factor of the model that a weight belongs to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Factor<'a> {
    /// With the name of the series, where the weight's name has it.
    Plain(&'a str),
    Seasonal,
    /// R counts seasons, and does not say how long one is.
    Seasons,
    MovingAverage,
}

/// The factor and the lag, for a name such as `y.L1`, `ar.S.L12`, `L1.y` or `ar2`.
fn weight_named(name: &str) -> Option<(Factor<'_>, usize)> {
    let number = |digits: &str| is_digits(digits).then(|| digits.parse().unwrap_or(usize::MAX));
    let lag = |part: &str| number(part.strip_prefix('L')?);
    if !name.contains('.') {
        let (stem, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        let factors = [
            ("ar", Factor::Plain("")),
            ("sar", Factor::Seasons),
            ("ma", Factor::MovingAverage),
            ("sma", Factor::MovingAverage),
        ];
        return Some((factors.iter().find(|known| known.0 == stem)?.1, number(digits)?));
    }
    let (stem, last) = name.rsplit_once('.')?;
    match name.split('.').collect::<Vec<_>>()[..] {
        ["ma", "S", part] | ["ma", part, ..] => Some((Factor::MovingAverage, lag(part)?)),
        ["ar", "S", part] => Some((Factor::Seasonal, lag(part)?)),
        ["ar", part, ..] => Some((Factor::Plain(""), lag(part)?)),
        [part, ..] if lag(part).is_some() => {
            Some((Factor::Plain(&name[part.len() + 1..]), lag(part)?))
        }
        _ => Some((Factor::Plain(stem), lag(last)?)),
    }
}

fn words(line: Piece<'_>) -> Vec<Piece<'_>> {
    // Beside semicolons or tabs, a comma is a decimal one.
    let is_comma_decimal = line.text.trim_end_matches(';').contains([';', '\t']);
    let is_mark =
        |c: char| c.is_whitespace() || ";'=:{}[]|".contains(c) || c == ',' && !is_comma_decimal;
    let mut words = Vec::new();
    for (k, part) in line.text.split('"').enumerate() {
        if k % 2 == 1 { words.push(part) } else { words.extend(part.split(is_mark)) }
    }
    words.into_iter().filter(|word| !word.is_empty()).map(|word| bare(line.with(word))).collect()
}

/// Each weight's name, and its value.
fn named_values(text: &str) -> Result<Vec<(Piece<'_>, Piece<'_>)>> {
    let lines: Vec<Piece<'_>> = text
        .lines()
        .zip(1..)
        .map(|(text, line)| Piece { line, text: text.trim_matches(' ') })
        .collect();
    let is_summary =
        ["std err", "Std. Error", "Estimate"].iter().any(|heading| text.contains(heading));
    let mut found = Vec::new();
    for (k, &line) in lines.iter().enumerate() {
        if !line.text.contains(['L', 'r', 'm']) {
            continue;
        }
        crate::poll()?;
        let code = without_comment(line.text);
        let names = words(line.with(if code.is_empty() {
            line.text.trim_start_matches(['#', '%', '/', '!'])
        } else {
            code
        }));
        let places: Vec<usize> =
            (0..names.len()).filter(|&at| weight_named(names[at].text).is_some()).collect();
        let Some(&first) = places.first() else { continue };
        let is_value = |at: usize| names.get(at).is_some_and(|word| is_number(word.text));
        let mut below = lines[k + 1..]
            .iter()
            .map(|line| line.with(without_comment(line.text)))
            .filter(|line| !line.text.is_empty());
        let is_heading = !(0..names.len()).any(is_value)
            && below.clone().next().is_some_and(|next| {
                words(next).iter().all(|word| weight_named(word.text).is_none())
                    && words(next).iter().any(|word| is_number(word.text))
                    && (places.len() > 1 || words(next).iter().all(|word| is_number(word.text)))
            });
        if let (true, Some(next)) = (is_heading, below.next()) {
            let values = words(next);
            let has_gap = [",,", ";;", "\t\t"].iter().any(|gap| next.text.contains(gap))
                || next.text.ends_with(',');
            let has_more = below
                .next()
                .is_some_and(|after| words(after).iter().all(|word| is_number(word.text)));
            match values.len().checked_sub(names.len()) {
                Some(index @ (0 | 1))
                    if !has_gap
                        && !has_more
                        && (index == 0 || ["0", "1"].contains(&values[0].text)) =>
                {
                    found.extend(places.iter().map(|&at| (names[at], values[at + index])))
                }
                // One such word in a title names nothing.
                _ if places.len() == 1 => {}
                _ => {
                    return Err(next.is(&format!(
                        "is not the one row of values for the {} names on line {}",
                        names.len(),
                        line.line
                    )));
                }
            }
        } else if let ([value, name], 1, true) = (&names[..], first, is_value(0)) {
            found.push((*name, *value));
        } else if !code.is_empty() && (first == 0 || is_value(0) || is_value(first + 1)) {
            for at in places {
                if is_value(at + 2) && !is_summary {
                    return Err(
                        line.is("has several values for one weight; keep one model of one series")
                    );
                }
                found.push((
                    names[at],
                    *names.get(at + 1).ok_or_else(|| names[at].is("has no value"))?,
                ));
            }
        }
    }
    Ok(found)
}

/// What R's `ar` prints: rows of lags and of weights in turn, below the word `Coefficients`.
fn printed_by_ar(text: &str) -> Option<Result<Reading>> {
    let lines = text
        .lines()
        .zip(1..)
        .map(|(text, line)| Piece { line, text: text.trim() })
        .filter(|line| !line.text.is_empty());
    let table = lines
        .skip_while(|line| line.text != "Coefficients:")
        .skip(1)
        .take_while(|line| !line.text.starts_with("Order selected"));
    let rows: Vec<Vec<Piece<'_>>> =
        text.contains("Order selected").then(|| table.map(words).collect())?;
    let mut weights = Vec::new();
    for pair in rows.chunks(2) {
        let counts_on =
            pair[0].iter().zip(weights.len() + 1..).all(|(lag, k)| lag.text == k.to_string());
        weights.extend(
            pair.get(1)
                .filter(|values| counts_on && values.len() == pair[0].len())?
                .iter()
                .map(|&cell| Notation::POINT.cell(cell)),
        );
    }
    (!weights.is_empty())
        .then(|| Reading::autoregressive([weights.into_iter().collect::<Result<_>>()?]))
}

/// The model, if the text names any of its weights.
pub(crate) fn read(text: &str) -> Result<Option<Reading>> {
    let named = named_values(text)?;
    if named.is_empty() {
        return printed_by_ar(text).transpose();
    }
    let notation = Notation::of(&named.iter().map(|pair| pair.1).collect::<Vec<_>>())?;
    let (mut factors, mut series, mut has_others) = (BTreeMap::new(), None, false);
    for (name, value) in named {
        let Some((factor, lag)) =
            weight_named(name.text).filter(|weight| weight.0 != Factor::MovingAverage)
        else {
            continue;
        };
        // statsmodels lists the series' own lags first, and then those of its inputs.
        if let Factor::Plain(own) = factor
            && *series.get_or_insert(own) != own
        {
            if name.text.starts_with('L') && !name.text.starts_with(own) {
                return Err(name.is(
                    "belongs to a second series; give a vector model as its companion matrix",
                ));
            }
            has_others = true;
            continue;
        }
        if !(1..=LONGEST_LAG).contains(&lag) {
            return Err(
                name.is(&format!("has a lag that is not from 1 to the limit of {LONGEST_LAG}"))
            );
        }
        if factors
            .entry(factor)
            .or_insert_with(BTreeMap::new)
            .insert(lag, notation.cell(value)?)
            .is_some()
        {
            return Err(name.is("is given twice; keep one model"));
        }
    }
    let has_seasons = factors.contains_key(&Factor::Seasons);
    let dense = |mut weights: BTreeMap<usize, _>| {
        (1..=weights.keys().max().copied().unwrap_or(0))
            .map(|lag| weights.remove(&lag).unwrap_or_default())
            .collect()
    };
    let reading = Reading::autoregressive(factors.into_values().map(dense))?;
    Ok(Some(reading
        .warning_if(has_seasons, "the file does not give the length of a season, so each seasonal pole is counted once; the verdict in the unit disk is right even so")
        .warning_if(has_others, &format!("the lags of `{}` are counted, and those of other series are taken for inputs", crate::quote(series.unwrap_or_default())))))
}
