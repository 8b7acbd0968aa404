//! A proof of irreducibility from the exponents alone, after Gao and Lauder, "Decomposition of
//! polytopes and polynomials". It takes no longer for high degrees than for low.
//!
//! Project the exponents to a plane. The polygon of a product is the sum of its factors' polygons,
//! so if it is no sum of two lattice polygons, one factor projects to a point. That factor then
//! divides the terms at any corner, and if a corner has only one, it is a monomial.

use std::collections::HashMap;

use crate::Poly;
use crate::int::word_gcd;
use crate::random::Random;

/// Longer polynomials have rounder polygons, which nearly always are sums.
const MAX_TERMS: usize = 500;

/// The search through the parts of edges gives up at this many partial sums.
const MAX_PARTIAL_SUMS: usize = 4096;

const PROJECTIONS: usize = 6;

type Point = (i64, i64);

/// Whether a projection proves irreducible a polynomial in several variables that no term divides.
pub(in crate::factor) fn proves_irreducible(poly: &Poly) -> bool {
    if poly.len() > MAX_TERMS {
        return false;
    }
    let (degrees, mut random) = (poly.degrees(), Random::default());
    let projections = if poly.variables().len() == 2 { 1 } else { PROJECTIONS };
    (0..projections).any(|_| {
        // Two unit weights make the projection reach every lattice point.
        let mut units = [(1, 0), (0, 1)].into_iter();
        let mut any = || random.below(33) as i64 - 16;
        let weight = |&degree: &u32| {
            (degree > 0).then(|| units.next()).flatten().unwrap_or_else(|| (any(), any()))
        };
        let weights: Vec<Point> = degrees.iter().map(weight).collect();
        let project = |monomial| {
            poly.layout.powers(monomial).fold((0, 0), |(x, y), (at, e)| {
                (x + weights[at].0 * i64::from(e), y + weights[at].1 * i64::from(e))
            })
        };
        let mut points: Vec<Point> = poly.packed_monomials().map(project).collect();
        points.sort_unstable();
        points[0] != points[1] && is_indecomposable(&edges(&points))
    })
}

/// The edges of the convex hull of ascending points, by Andrew's monotone chain.
fn edges(points: &[Point]) -> Vec<Point> {
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut corners: Vec<Point> = Vec::new();
        for &(x, y) in points {
            while let [.., (ax, ay), (bx, by)] = corners[..]
                && i128::from(bx - ax) * i128::from(y - ay)
                    <= i128::from(by - ay) * i128::from(x - ax)
            {
                corners.pop();
            }
            corners.push((x, y));
        }
        corners
            .windows(2)
            .map(|pair| (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1))
            .collect::<Vec<_>>()
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

/// Whether the only ways to close a path with part of each edge are to take nothing and all.
fn is_indecomposable(edges: &[Point]) -> bool {
    let mut ways = HashMap::from([((0, 0), 1u64)]);
    for &(x, y) in edges {
        let steps = word_gcd(x.unsigned_abs(), y.unsigned_abs()) as i64;
        if steps == 0 || ways.len().saturating_mul(steps as usize + 1) > MAX_PARTIAL_SUMS {
            return false;
        }
        let mut longer = HashMap::<Point, u64>::new();
        for (&(from_x, from_y), &count) in &ways {
            for taken in 0..=steps {
                let total = longer
                    .entry((from_x + x / steps * taken, from_y + y / steps * taken))
                    .or_default();
                *total = total.saturating_add(count);
            }
        }
        ways = longer;
    }
    ways[&(0, 0)] == 2
}
