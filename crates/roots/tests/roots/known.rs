//! Polynomials built from known roots. The crate's unit tests share this file.

use marden_poly::Random;
use marden_roots::{Complex, Counts, Polynomial, Region, Ring, Side};
use rug::ops::Pow;
use rug::{Integer, Rational};

pub type Number = Complex<Rational>;

/// A seeded source of test cases.
pub struct Draw(Random);

impl Draw {
    pub fn seeded(seed: u64) -> Draw {
        Draw(Random::seeded(seed))
    }

    /// From `low` to `high` inclusive.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.0.word() % (high - low + 1) as u64) as i64
    }

    pub fn rational(&mut self) -> Rational {
        Rational::from((self.between(-9, 9), self.between(1, 6)))
    }

    pub fn number(&mut self) -> Number {
        Complex {
            re: self.rational(),
            im: if self.between(0, 3) == 0 { Rational::new() } else { self.rational() },
        }
    }

    /// A rational point of the unit circle.
    pub fn on_circle(&mut self) -> Number {
        let z = self.number();
        if z.vanishes() { Complex::real(-1) } else { z.over(&z.conjugate()).unwrap() }
    }

    /// At least `count` roots of the hard kinds: on the unit circle, within 10^-8 to 10^-100 of it,
    /// mirrored and repeated. If `real`, they are closed under conjugation.
    pub fn hard_roots(&mut self, count: usize, real: bool) -> Vec<Number> {
        let mut roots: Vec<Number> = Vec::new();
        while roots.len() < count {
            let earlier = roots
                .get(self.between(0, count as i64) as usize)
                .filter(|z| !z.vanishes())
                .cloned();
            let root = match (self.between(0, 6), earlier) {
                (0, _) => self.on_circle(),
                (1, _) => {
                    let gap = Rational::from((
                        2 * self.between(0, 1) - 1,
                        Integer::from(10).pow(self.between(8, 100) as u32),
                    ));
                    self.on_circle().times(&Complex::real(gap + 1)).unwrap()
                }
                (2, Some(z)) => Complex::real(1).over(&z.conjugate()).unwrap(),
                (3, Some(z)) => z,
                _ => self.number(),
            };
            if real && !root.is_real() {
                roots.push(root.conjugate());
            }
            roots.push(root);
        }
        roots
    }

    /// Coefficients of at most the given size, with a non-zero first and last.
    pub fn dense(&mut self, degree: usize, size: i64, real: bool) -> Polynomial {
        let mut coefficient = |k: usize| {
            let re = if k == 0 || k == degree {
                self.between(1, size)
            } else {
                self.between(-size, size)
            };
            Complex::new(re, if real { 0 } else { self.between(-size, size) })
        };
        Polynomial::new((0..=degree).map(&mut coefficient).collect()).unwrap()
    }
}

pub fn from_roots(roots: &[Number]) -> Polynomial {
    let linear = |root: &Number| {
        Polynomial::from_rationals(vec![root.clone().opposite(), Complex::real(1)]).unwrap()
    };
    roots
        .iter()
        .fold(Polynomial::from_integers([1]).unwrap(), |all, root| product(&all, &linear(root)))
}

pub fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    Polynomial::from_parts(&a.parts().times(&b.parts()).unwrap()).unwrap()
}

pub fn counts_of(roots: &[Number], region: &Region) -> Counts {
    let with = |side: Side| roots.iter().filter(|root| region.side(root).unwrap() == side).count();
    Counts { inside: with(Side::Inside), on: with(Side::On), outside: with(Side::Outside) }
}
