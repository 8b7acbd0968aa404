//! Aberth's iteration on the secular equation, after Bini and Robol.
//!
//! With nodes `b[j]` and weights `w[j]`, the roots of the polynomial are those of
//! `1 + Σ w[j]/(x - b[j])`. That equation is well conditioned near the nodes even when the
//! polynomial is not, so doubles suffice. Nothing here is relied on for a proof.

use marden_poly::{limit, parallel};

use super::wide::Wide;
use super::{Node, scattered_angle};
use crate::Result;

/// A round ends when the doubles are used up, which takes about 30 sweeps near a cluster.
const MOST_SWEEPS: usize = 100;

/// Roots whose corrections are found from the same positions of the others, and so in parallel.
/// It is fixed, so that the result does not depend on the number of threads.
const BATCH: usize = 32;

/// Below this many nodes a batch is too short to be worth sharing between threads.
const PARALLEL_NODES: usize = 256;

/// How far each of the `moving` nodes is from a root, as far as doubles can tell.
pub(super) fn offsets(nodes: &[Node], moving: &[usize]) -> Result<Vec<Wide>> {
    let mut offsets = vec![Wide::ZERO; nodes.len()];
    for &k in moving {
        // Nodes that are symmetric about an axis would stay so, even if the roots are not.
        let size = nodes[k].weight.modulus().min(nodes[k].reach);
        offsets[k] = size * Wide::polar(-6.0, scattered_angle(k));
    }
    let mut unsettled = moving.to_vec();
    let batch = if nodes.len() < PARALLEL_NODES { 1 } else { BATCH };
    for _ in 0..MOST_SWEEPS {
        for batch in std::mem::take(&mut unsettled).chunks(batch) {
            limit::poll()?;
            let corrections =
                parallel::map(batch, |&k| Result::Ok(correction(nodes, &offsets, k)))?;
            for (&k, correction) in batch.iter().zip(corrections) {
                if let Some(correction) = correction {
                    offsets[k] = offsets[k] - correction;
                    unsettled.push(k);
                }
            }
        }
    }
    Ok(moving.iter().map(|&k| offsets[k]).collect())
}

/// Aberth's correction of the `k`-th offset, unless the equation holds to rounding error.
fn correction(nodes: &[Node], offsets: &[Wide], k: usize) -> Option<Wide> {
    let (node, offset) = (&nodes[k], offsets[k]);
    let [mut sum, mut slope, mut pull] = [Wide::ZERO; 3];
    let mut noise = Wide::ONE;
    for (j, (other, &other_offset)) in nodes.iter().zip(offsets).enumerate() {
        if j != k {
            let distance = node.point.minus(&other.point) + offset;
            let inverse = distance.reciprocal();
            let term = other.weight * inverse;
            sum = sum + term;
            slope = slope - term * inverse;
            noise = noise + term.size();
            if !other_offset.is_zero() {
                pull = pull + (inverse - (distance - other_offset).reciprocal());
            }
        }
    }
    // The equation times `x - b[k]`, which removes the pole at this root's own node.
    let value = offset * (Wide::ONE + sum) + node.weight;
    let derivative = Wide::ONE + sum + offset * slope;
    let noise = (offset.size() * (noise + (offset * slope).size()) + node.weight.size())
        * (8.0 * f64::EPSILON);
    (!value.size().at_most(noise)).then(|| value / (derivative + value * pull))
}
