//! Reading a polynomial term by term, and building one from terms.

use std::collections::BTreeSet;

use super::layout::fields_at_least;
use super::{Layout, Poly, Var, checked_exponent};
use crate::{Int, Result, limit};

/// One term of a [`Poly`].
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    layout: &'a Layout,
    monomial: &'a [u64],
    coefficient: &'a Int,
}

impl<'a> Term<'a> {
    /// The coefficient, which is not zero.
    pub fn coefficient(self) -> &'a Int {
        self.coefficient
    }

    /// The variables that occur, ascending, each with its exponent.
    pub fn powers(self) -> impl Iterator<Item = (Var, u32)> + Clone + 'a {
        let variables = self.layout.variables();
        self.layout
            .powers(self.monomial)
            .map(|(position, exponent)| (variables[position], exponent))
    }

    /// The exponent of `variable`.
    pub fn degree(self, variable: Var) -> u32 {
        self.layout.slot_of(variable).map_or(0, |slot| slot.get(self.monomial))
    }

    /// This term alone.
    pub fn to_poly(self) -> Poly {
        Poly::single(self.layout.clone(), self.monomial, self.coefficient.clone())
    }
}

impl Poly {
    /// A coefficient times powers of variables, which may repeat and come in any order.
    pub fn monomial(
        coefficient: impl Into<Int>,
        powers: impl IntoIterator<Item = (Var, u32)>,
    ) -> Result<Self> {
        Self::from_terms([(coefficient.into(), powers)])
    }

    /// The sum of terms, each as for [`Poly::monomial`]. They may repeat and come in any order.
    pub fn from_terms<P: IntoIterator<Item = (Var, u32)>>(
        terms: impl IntoIterator<Item = (Int, P)>,
    ) -> Result<Self> {
        let (mut powers, mut ends, mut max_exponent) = (Vec::new(), Vec::new(), 0);
        for (coefficient, term_powers) in terms {
            let start = powers.len();
            powers.extend(term_powers);
            powers[start..].sort_unstable();
            for repeats in powers[start..].chunk_by(|a, b| a.0 == b.0) {
                let exponent = repeats.iter().map(|&(_, exponent)| u64::from(exponent)).sum();
                max_exponent = max_exponent.max(checked_exponent(exponent)?);
            }
            ends.push((powers.len(), coefficient));
        }
        let mut variables = BTreeSet::new();
        variables.extend(powers.iter().map(|&(variable, _)| variable));
        let layout = Layout::new(variables.into_iter().collect(), max_exponent);
        limit::reserve(16.0 * layout.words() as f64 * ends.len() as f64)?;

        let mut unsorted = Self::with_capacity(layout.clone(), ends.len());
        let (mut monomial, mut start) = (vec![0; layout.words()], 0);
        for (end, coefficient) in ends {
            monomial.fill(0);
            for &(variable, exponent) in &powers[start..end] {
                let slot = layout.slot_of(variable).expect("the layout has every variable");
                let so_far = slot.get(&monomial);
                slot.set(&mut monomial, so_far + exponent);
            }
            unsorted.push(&monomial, coefficient);
            start = end;
        }
        Ok(unsorted.sorted())
    }

    /// The terms, leading term first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<'_>> + ExactSizeIterator + Clone {
        let layout = &self.layout;
        self.packed_terms().map(move |(monomial, coefficient)| Term {
            layout,
            monomial,
            coefficient,
        })
    }

    /// One term alone.
    pub(crate) fn term(&self, index: usize) -> Self {
        Self::single(
            self.layout.clone(),
            self.packed(index).to_vec(),
            self.coefficients[index].clone(),
        )
    }

    /// The terms that `keep` accepts.
    #[must_use]
    pub fn filter_terms(&self, mut keep: impl FnMut(Term<'_>) -> bool) -> Self {
        let mut kept = Self::empty(self.layout.clone());
        for term in self.terms().filter(|&term| keep(term)) {
            kept.push(term.monomial, term.coefficient.clone());
        }
        kept
    }

    /// The same monomials with new coefficients; those that become zero are dropped.
    #[must_use]
    pub fn map_coefficients(&self, mut map: impl FnMut(&Int) -> Int) -> Self {
        let mut mapped = Self::with_capacity(self.layout.clone(), self.len());
        for (monomial, coefficient) in self.packed_terms() {
            mapped.push(monomial, map(coefficient));
        }
        mapped
    }

    /// The monomials of the `skeletons`, one after another, with these coefficients.
    pub(crate) fn fill(skeletons: &[Self], coefficients: &[Int]) -> Vec<Self> {
        let mut coefficients = coefficients.iter().cloned();
        let fill = |skeleton: &Self| {
            skeleton.map_coefficients(|_| coefficients.next().unwrap_or_default())
        };
        skeletons.iter().map(fill).collect()
    }

    /// The variables that occur, ascending. This reads every term.
    pub fn variables(&self) -> Vec<Var> {
        let any = self.fold_monomials(|a, b| a | b);
        self.layout.powers(&any).map(|(position, _)| self.layout.variables()[position]).collect()
    }

    /// An ascending list that includes all the [variables](Poly::variables), and perhaps some
    /// that have cancelled. It is found without reading any term.
    pub fn possible_variables(&self) -> &[Var] {
        self.layout.variables()
    }

    /// Whether `variable` occurs.
    pub fn contains(&self, variable: Var) -> bool {
        (self.layout.slot_of(variable))
            .is_some_and(|slot| self.packed_monomials().any(|monomial| slot.get(monomial) > 0))
    }

    /// The highest exponent of `variable`; 0 for the zero polynomial.
    pub fn degree(&self, variable: Var) -> u32 {
        let Some(position) = self.layout.position(variable) else { return 0 };
        let slot = self.layout.slot(position);
        let candidates = self.packed_monomials().take(if position == 0 { 1 } else { self.len() });
        candidates.map(|monomial| slot.get(monomial)).max().unwrap_or(0)
    }

    /// The highest sum of the exponents in a term; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.term_degrees().max().unwrap_or(0)
    }

    pub(crate) fn term_degrees(&self) -> impl Iterator<Item = u64> {
        let bits = self.layout.bits();
        let in_word = move |&word: &u64| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest >> bits));
            rests.take_while(|&rest| rest != 0).map(|rest| rest & ((1 << bits) - 1)).sum::<u64>()
        };
        self.packed_monomials().map(move |monomial| monomial.iter().map(in_word).sum())
    }

    /// The degree in each variable of the layout.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        let (guards, bits) = (self.layout.guards(), self.layout.bits());
        self.layout.unpack(&self.fold_monomials(|a, b| {
            // The maximum soon stops changing, so this branch is well predicted.
            if ((a | guards) - b) & guards == guards {
                return a;
            }
            let keep = fields_at_least(a, b, guards, bits);
            a & keep | b & !keep
        }))
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn lowest_monomial(&self) -> Vec<u64> {
        let (guards, bits) = (self.layout.guards(), self.layout.bits());
        if self.packed_monomials().next_back().is_none_or(|last| last.iter().all(|&w| w == 0)) {
            return vec![0; self.layout.words()];
        }
        self.fold_monomials(|a, b| {
            if ((b | guards) - a) & guards == guards {
                return a;
            }
            let replace = fields_at_least(a, b, guards, bits);
            b & replace | a & !replace
        })
    }

    /// Combines all the monomials, word by word.
    #[inline]
    fn fold_monomials(&self, combine: impl Fn(u64, u64) -> u64) -> Vec<u64> {
        let words = self.layout.words();
        if words == 1 {
            return vec![self.monomials.iter().copied().reduce(combine).unwrap_or(0)];
        }
        let mut monomials = self.packed_monomials();
        let mut folded = monomials.next().map_or_else(|| vec![0; words], <[u64]>::to_vec);
        for monomial in monomials {
            folded.iter_mut().zip(monomial).for_each(|(a, &b)| *a = combine(*a, b));
        }
        folded
    }

    /// Puts the terms in order and adds up those with equal monomials.
    pub(crate) fn sorted(mut self) -> Self {
        if self.packed_monomials().is_sorted_by(|a, b| a > b) {
            return self;
        }
        let order = descending_order(&self.monomials, self.layout.words());
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut sorted = Self::with_capacity(self.layout.clone(), order.len());
        for equal in order.chunk_by(|&a, &b| self.packed(a).iter().eq(self.packed(b))) {
            let first = std::mem::take(&mut coefficients[equal[0]]);
            let total = equal[1..].iter().fold(first, |total, &at| total + &coefficients[at]);
            sorted.push(self.packed(equal[0]), total);
        }
        sorted
    }
}

/// The places of some packed monomials, greatest monomial first.
fn descending_order(monomials: &[u64], words: usize) -> Vec<usize> {
    let monomial = |place: usize| &monomials[place * words..][..words];
    // The first word settles most comparisons without a second look-up.
    let mut order: Vec<(u64, usize)> = monomials.iter().copied().step_by(words).zip(0..).collect();
    if words == 1 {
        order.sort_by_key(|&(word, _)| !word);
    } else {
        order.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| monomial(b.1).cmp(monomial(a.1))));
    }
    order.into_iter().map(|(_, place)| place).collect()
}
