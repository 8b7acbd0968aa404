//! Routh's and Jury's tables with their rows labelled, and what follows from them.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::methods::textbook::{Repair, Row};
use marden_roots::{Counts, Region};

use super::{Page, with_long_numbers_cut};
use crate::algebra::{Formulas, Normalizing, Substitution};
use crate::builtins::roots::{aligned, parameters, region, system, textbook};
use crate::error::Result;
use crate::value::Value;

impl Page<'_> {
    fn text_of(&self, entry: &RationalFunction) -> Result<String> {
        Ok(with_long_numbers_cut(&self.evaluator.linear(&entry.clone().into())?))
    }

    fn cells<'r>(
        &self,
        label: String,
        entries: impl Iterator<Item = &'r RationalFunction>,
    ) -> Result<Vec<String>> {
        [Ok(format!("  {label}"))]
            .into_iter()
            .chain(entries.map(|entry| self.text_of(entry)))
            .collect()
    }

    /// The variable to a power.
    fn power(&self, exponent: usize) -> Result<String> {
        Ok(format!(
            "{}^{exponent}",
            self.evaluator.linear(&self.evaluator.kernel_value(self.variable))?
        ))
    }

    /// The exact counts, unless the polynomial has a parameter.
    fn counts_in(&mut self, polynomial: &Value, region: Region) -> Result<Option<Counts>> {
        let kernels = crate::value::kernels_of(&*self.evaluator.scalar(polynomial)?);
        if kernels
            .into_iter()
            .any(|kernel| kernel != self.variable && !self.evaluator.is_constant_kernel(kernel))
        {
            return Ok(None);
        }
        Ok(Some(system::verdict(self.evaluator, polynomial, self.variable, &region.into())?.counts))
    }

    fn conclusion(&mut self, counts: Counts, places: [&str; 3]) {
        self.say("The numbers of roots of p, with multiplicity:");
        let row = |(place, count): (&str, usize)| vec![format!("  {place}"), count.to_string()];
        self.text += &aligned(
            &places
                .into_iter()
                .zip([counts.inside, counts.on, counts.outside])
                .map(row)
                .collect::<Vec<_>>(),
        );
        self.say(if counts.is_stable() { "So p is stable." } else { "So p is not stable." });
    }

    fn conditions(&mut self, polynomial: &Value, region: &str) -> Result<()> {
        let region = self.evaluator.name(region);
        let region = region::region(self.evaluator, Some(&region))?;
        match &parameters::conditions_in(self.evaluator, polynomial, self.variable, &region)?[..] {
            [] => self.say("That always holds, where the leading coefficient is not zero."),
            [Value::Int(-1)] => self.say("That never holds."),
            conditions => {
                self.say("Where the leading coefficient is not zero, that comes to");
                for condition in conditions {
                    self.text += &format!("  {} > 0\n", self.evaluator.linear(condition)?);
                }
            }
        }
        Ok(())
    }
}

pub(super) fn routh(page: &mut Page<'_>, polynomial: &Value) -> Result<()> {
    let (rows, epsilon) = textbook::routh(page.evaluator, polynomial, page.variable)?;
    let powers = || (0..rows.len()).rev().zip(&rows);
    let lines = powers()
        .map(|(power, row)| page.cells(page.power(power)?, row.entries.iter()))
        .collect::<Result<Vec<_>>>()?;
    page.say("Routh's table:");
    page.text += &aligned(&lines);
    let small = page.evaluator.linear(&page.evaluator.kernel_value(epsilon))?;
    for (k, (power, row)) in powers().enumerate() {
        match row.repair {
            Some(Repair::Derivative) => {
                page.say(format!("The row of {} was zero. It holds the derivative of the auxiliary polynomial of the row above,\nwhose roots are symmetric about the origin:", page.power(power)?));
                let terms = rows[k - 1].entries.iter().zip((0..=power as u32 + 1).rev().step_by(2));
                let terms = terms.map(|(entry, power)| {
                    entry.mul(&Poly::monomial(1, [(page.variable, power)])?.into())
                });
                let auxiliary = page.evaluator.normal(RationalFunction::sum(
                    terms.collect::<marden_poly::Result<Vec<_>>>()?,
                )?)?;
                page.formula("a", &auxiliary)?;
            }
            Some(_) => page.say(format!(
                "The row of {} began with zero. A small positive {small} stands in for it.",
                page.power(power)?
            )),
            None => {}
        }
    }
    let Some(counts) = page.counts_in(polynomial, Region::left_half_plane())? else {
        page.say("Every root is in the left half-plane when the first column has one sign, with no row repaired.");
        return page.conditions(polynomial, "left_half_plane");
    };
    let signs = rows
        .iter()
        .map(|row| is_positive_near_zero(page, &row.entries[0], epsilon))
        .collect::<Result<Vec<bool>>>()?;
    let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let signs: Vec<&str> =
        signs.into_iter().map(|is_positive| if is_positive { "+" } else { "-" }).collect();
    page.say(format!(
        "The first column has the signs {}. Changes of sign: {changes}.",
        signs.join(" ")
    ));
    if changes == counts.outside {
        page.text += "That is the number of roots in the right half-plane.\n";
    } else {
        page.text += &format!(
            "Here that is not the number of roots on the right, because {small} moves roots off the\nimaginary axis. The counts below are exact.\n"
        );
    }
    page.conclusion(
        counts,
        ["in the left half-plane", "on the imaginary axis", "in the right half-plane"],
    );
    Ok(())
}

/// Whether an entry is positive as `epsilon` falls to zero.
fn is_positive_near_zero(page: &Page<'_>, entry: &RationalFunction, epsilon: Var) -> Result<bool> {
    let sign = |poly: &Poly| {
        for coefficient in poly.dense_coefficients_in(epsilon)? {
            if let Some(sign @ (Ordering::Less | Ordering::Greater)) =
                page.evaluator.sign(&coefficient.into())?
            {
                return Ok(sign);
            }
        }
        Ok::<_, crate::error::Error>(Ordering::Equal)
    };
    Ok(sign(entry.numerator())? == sign(entry.denominator())?)
}

pub(super) fn jury(page: &mut Page<'_>, polynomial: &Value) -> Result<()> {
    let rows = textbook::jury(page.evaluator, polynomial, page.variable)?;
    let degree = rows[0].entries.len() - 1;
    let mut lines = vec![
        [Ok("  row".to_owned())]
            .into_iter()
            .chain((0..=degree).map(|power| page.power(power)))
            .collect::<Result<Vec<_>>>()?,
    ];
    for (k, row) in rows.iter().enumerate() {
        lines.push(page.cells((2 * k + 1).to_string(), row.entries.iter())?);
        lines.push(page.cells((2 * k + 2).to_string(), row.entries.iter().rev())?);
    }
    lines.pop();
    page.say("Jury's table:");
    page.text += &aligned(&lines);
    for (k, row) in rows.iter().enumerate().skip(1) {
        if row.repair.is_some() {
            page.say(format!("Row {} was zero, so some roots are on the unit circle or mirrored in it, and p is not stable.\nIt holds the derivative of the row above.", 2 * k + 1));
        } else if row.entries[0].is_zero() {
            page.say(format!("Row {} begins with zero: the two ends of the row above are equal in size, so p is not stable.", 2 * k + 1));
        }
    }
    if degree > 0 {
        page.say(
            "Every root is inside the unit disk when all of these hold, with no row repaired:",
        );
        let lines = jury_tests(page, polynomial, &rows)?;
        page.text += &lines;
    }
    match page.counts_in(polynomial, Region::unit_disk())? {
        Some(counts) => {
            page.conclusion(counts, ["inside the unit disk", "on the unit circle", "outside it"])
        }
        None => page.conditions(polynomial, "unit_disk")?,
    }
    Ok(())
}

/// A line for each of Jury's inequalities, which says whether it holds if that can be told.
fn jury_tests(page: &mut Page<'_>, polynomial: &Value, rows: &[Row]) -> Result<String> {
    let degree = rows[0].entries.len() - 1;
    let leading = Value::from(rows[0].entries[degree].clone());
    // Textbooks assume a positive leading coefficient.
    let (factor, label) = match page.evaluator.sign(&leading)? {
        Some(Ordering::Greater) => (Value::Int(1), String::new()),
        Some(_) => (Value::Int(-1), "-".to_owned()),
        None => (leading.clone(), format!("({})*", page.evaluator.linear(&leading)?)),
    };
    let mut tests = Vec::new();
    for (end, name) in [(1, "p(1)".to_owned()), (-1, format!("(-1)^{degree}*p(-1)"))] {
        let at = page.evaluator.substitute(polynomial, &[(page.variable, Value::Int(end))])?;
        let sign = Value::Int(if degree % 2 == 1 { end } else { 1 });
        let value = page.evaluator.formula("a*b*c", &[("a", &at), ("b", &factor), ("c", &sign)])?;
        tests.push((
            format!(
                "{label}{name} = {} > 0",
                with_long_numbers_cut(&page.evaluator.linear(&value)?)
            ),
            value,
        ));
    }
    for (k, Row { entries, .. }) in rows.iter().enumerate() {
        let (first, last) = (&entries[0], &entries[entries.len() - 1]);
        let (relation, larger, smaller) =
            if k == 0 { ('<', last, first) } else { ('>', first, last) };
        let excess = page.evaluator.normal(larger.pow(2)?.sub(&smaller.pow(2)?)?)?;
        tests.push((
            format!(
                "row {}: |{}| {relation} |{}|",
                2 * k + 1,
                page.text_of(first)?,
                page.text_of(last)?
            ),
            excess,
        ));
    }
    let line = |(test, excess): &(String, Value)| {
        Ok(format!(
            "  {test}{}\n",
            page.evaluator.sign(excess)?.map_or("", |sign| if sign.is_gt() {
                ": holds"
            } else {
                ": fails"
            })
        ))
    };
    tests.iter().map(line).collect()
}
