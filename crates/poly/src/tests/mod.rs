//! Seeded property tests. Each method is checked against a simple one or a known answer.

mod algebraic;
mod arithmetic;
mod calculus;
mod elimination;
mod factor;
mod gcd;
mod integers;
mod library;
mod limits;
mod matrices;
mod modular;
mod number_field;
mod other_rings;
mod unlucky;
mod word_rings;

use rug::Integer;

use crate::random::Random;
use crate::{Int, Poly, Var};

/// The size of a random polynomial.
#[derive(Clone, Copy, Debug)]
struct Shape {
    variables: u32,
    degree: u32,
    terms: usize,
    bits: u32,
}

const fn shape(variables: u32, degree: u32, terms: usize, bits: u32) -> Shape {
    Shape { variables, degree, terms, bits }
}

impl Random {
    /// Of either sign and at most `bits` long. The ends of that range are common.
    fn int(&mut self, bits: u32) -> Int {
        let size = match self.below(4) {
            0 => (Integer::from(1) << bits) - 1u32,
            _ => (0..=bits / 64)
                .fold(Integer::new(), |high, _| (high << 64u32) + self.word())
                .keep_bits(bits),
        };
        Int::from(if self.below(2) == 0 { size } else { -size })
    }

    fn poly(&mut self, shape: Shape) -> Poly {
        let mut term = |_| {
            let powers: Vec<_> = (0..shape.variables)
                .map(|v| (Var(v), self.below(u64::from(shape.degree) + 1) as u32))
                .collect();
            (self.int(shape.bits), powers)
        };
        Poly::from_terms((0..shape.terms).map(&mut term)).unwrap()
    }

    fn nonzero_poly(&mut self, shape: Shape) -> Poly {
        Some(self.poly(shape)).filter(|poly| !poly.is_zero()).unwrap_or_else(Poly::one)
    }
}

/// Runs a check for each shape with several seeds, and names the case that fails.
fn for_each_case(shapes: &[Shape], seeds: u64, check: impl Fn(Shape, &mut Random)) {
    for (&shape, seed) in shapes.iter().flat_map(|shape| (0..seeds).map(move |seed| (shape, seed)))
    {
        println!("{shape:?}, seed {seed}");
        check(shape, &mut Random::seeded(seed));
    }
}

/// Reads sums of terms such as `3*a^2*b - c + 1`. The letter `a` is `Var(0)`, and so on.
fn poly(text: &str) -> Poly {
    let text = text.replace(' ', "").replace('-', "+-");
    let term = |term: &str| {
        let mut coefficient = Integer::from(if term.starts_with('-') { -1 } else { 1 });
        let mut powers = Vec::new();
        for factor in term.trim_start_matches('-').split('*') {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            match base.parse::<Integer>() {
                Ok(number) => coefficient *= number,
                Err(_) => powers
                    .push((Var((base.as_bytes()[0] - b'a').into()), exponent.parse().unwrap())),
            }
        }
        (Int::from(coefficient), powers)
    };
    Poly::from_terms(text.split('+').filter(|term| !term.is_empty()).map(term)).unwrap()
}

fn product<'a>(factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
    factors.into_iter().fold(Poly::one(), |product, factor| product.mul(factor).unwrap())
}
