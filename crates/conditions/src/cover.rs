//! A short formula in the signs of some polynomials that holds on the true cells and on no other.
//!
//! It is greedy: each term takes the comparisons that shut out the most false cells, and then drops
//! those that it can do without.

use std::cmp::{Ordering, Reverse};

use crate::Plain;
use crate::Relation::{self, AtLeast, AtMost, Equal, Greater, Less, Unequal};
use crate::cells::{Census, Leaf};

/// A polynomial's index, and how it compares with zero.
type Atom = (usize, Relation);

fn holds((index, relation): Atom, leaf: &Leaf) -> bool {
    relation.holds(leaf.signs[index])
}

fn all_hold(term: &[Atom], leaf: &Leaf) -> bool {
    term.iter().all(|&atom| holds(atom, leaf))
}

/// No true cell may have the signs of a false one.
pub(crate) fn shortest(census: &Census) -> Plain {
    let [direct, negated] = [true, false].map(|truth| terms(census, truth));
    let length = |terms: &[Vec<Atom>]| {
        let shared = shared(terms);
        terms
            .iter()
            .flatten()
            .filter(|atom| !shared.contains(atom))
            .chain(&shared)
            .map(|atom| cost(census, *atom))
            .sum::<usize>()
    };
    let is_negated = length(&negated) < length(&direct);
    let (terms, [all, any]): (_, [fn(_) -> _; 2]) = if is_negated {
        (negated, [Plain::Any, Plain::All])
    } else {
        (direct, [Plain::All, Plain::Any])
    };
    let compare = |&(index, relation): &Atom| {
        Plain::Compare(
            census.polys[index].clone(),
            if is_negated { relation.negated() } else { relation },
        )
    };
    let shared = shared(&terms);
    let mut parts: Vec<Plain> = shared.iter().map(compare).collect();
    if terms.len() != 1 {
        let rest = |term: &Vec<Atom>| {
            Plain::joined(
                all,
                term.iter().filter(|atom| !shared.contains(atom)).map(compare).collect(),
            )
        };
        parts.push(Plain::joined(any, terms.iter().map(rest).collect()));
    }
    Plain::joined(all, parts)
}

fn shared(terms: &[Vec<Atom>]) -> Vec<Atom> {
    terms
        .iter()
        .take(1)
        .flatten()
        .copied()
        .filter(|atom| terms.iter().all(|term| term.contains(atom)))
        .collect()
}

/// About the length of a comparison on the page.
fn cost(census: &Census, (index, _): Atom) -> usize {
    3 + census.polys[index].terms().map(|term| 1 + term.powers().count()).sum::<usize>()
}

/// Conjunctions that together hold on just the cells with the given truth.
fn terms(census: &Census, truth: bool) -> Vec<Vec<Atom>> {
    let (mut wanted, others): (Vec<&Leaf>, Vec<&Leaf>) =
        census.leaves.iter().partition(|leaf| leaf.truth == truth);
    wanted.sort_by_key(|leaf| leaf.signs.iter().filter(|sign| sign.is_eq()).count());
    let (mut terms, mut uncovered) = (Vec::<Vec<Atom>>::new(), wanted.clone());
    while !uncovered.is_empty() {
        let term = term_for(census, &uncovered, &others);
        uncovered.retain(|leaf| !all_hold(&term, leaf));
        terms.push(term);
    }
    for k in (0..terms.len()).rev() {
        let term = terms.remove(k);
        if !wanted.iter().all(|leaf| terms.iter().any(|other| all_hold(other, leaf))) {
            terms.insert(k, term);
        }
    }
    terms
}

/// A conjunction that holds on the first wanted cell, on many of the rest, and on none of the others.
fn term_for(census: &Census, wanted: &[&Leaf], others: &[&Leaf]) -> Vec<Atom> {
    let relations = |sign: &Ordering| {
        [Less, Greater, AtMost, AtLeast, Equal, Unequal]
            .into_iter()
            .filter(|relation| relation.holds(*sign))
            .collect::<Vec<_>>()
    };
    let atoms: Vec<Atom> = wanted[0]
        .signs
        .iter()
        .enumerate()
        .flat_map(|(index, sign)| {
            relations(sign).into_iter().map(move |relation| (index, relation))
        })
        .collect();
    let (mut term, mut kept, mut left) = (Vec::new(), wanted.to_vec(), others.to_vec());
    while !left.is_empty() {
        let score = |&atom: &Atom| {
            let [lost, shut_out] = [&kept, &left]
                .map(|leaves| leaves.iter().filter(|leaf| !holds(atom, leaf)).count());
            (shut_out > 0).then_some((lost, Reverse(1000 * shut_out / cost(census, atom))))
        };
        let best = atoms
            .iter()
            .filter_map(|atom| Some((score(atom)?, *atom)))
            .min_by_key(|scored| scored.0)
            .expect("the signs tell the cells apart")
            .1;
        kept.retain(|leaf| holds(best, leaf));
        left.retain(|leaf| holds(best, leaf));
        term.push(best);
    }
    term.sort_by_key(|&atom| (cost(census, atom), atom.0));
    for k in (0..term.len()).rev() {
        let atom = term.remove(k);
        if others.iter().any(|leaf| all_hold(&term, leaf)) {
            term.insert(k, atom);
        }
    }
    // A lower bound reads best before an upper one.
    term.sort_by_key(|&(index, relation)| {
        (census.polys[index].variables().len(), matches!(relation, Less | AtMost))
    });
    term
}
