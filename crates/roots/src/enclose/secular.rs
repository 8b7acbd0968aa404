//! Aberth's iteration on the secular equation, after Bini and Robol.
//!
//! With nodes `b[j]` and weights `w[j]`, the roots of the polynomial are those of
//! `1 + Σ w[j]/(x - b[j])`. That equation is well conditioned near the nodes even when the
//! polynomial is not, so doubles suffice. Nothing here is relied on for a proof.

use marden_poly::{limit, parallel};

use super::point::CLOSE;
use super::wide::Wide;
use super::{Node, scattered_angle};
use crate::Result;

/// A round ends when the doubles are used up, which takes about 30 sweeps near a cluster.
const MOST_SWEEPS: usize = 100;

/// Roots whose corrections are found from the same positions of the others, and so in parallel.
/// It is fixed, so that the result does not depend on the number of threads.
const BATCH: usize = 64;

/// Below this many nodes a batch is too short to be worth sharing between threads.
const PARALLEL_NODES: usize = 2048;

/// How far each node is from a root, as far as doubles can tell; zero unless it is `moving`.
pub(super) fn offsets(nodes: &[Node], moving: &[usize]) -> Result<Vec<Wide>> {
    let mut equation =
        Equation { nodes, offsets: vec![Wide::ZERO; nodes.len()], plain: plain_blocks(nodes) };
    for &k in moving {
        // Nodes that are symmetric about an axis would stay so, even if the roots are not.
        let size = nodes[k].weight.modulus().min(nodes[k].reach);
        equation.set_offset(k, size * Wide::polar(-6.0, scattered_angle(k)));
    }
    let mut unsettled = moving.to_vec();
    let batch = if nodes.len() < PARALLEL_NODES { 1 } else { BATCH };
    for _ in 0..MOST_SWEEPS {
        for batch in std::mem::take(&mut unsettled).chunks(batch) {
            limit::poll()?;
            let corrections = parallel::map(batch, |&k| Result::Ok(equation.correction(k)))?;
            for (&k, correction) in batch.iter().zip(corrections) {
                if let Some(correction) = correction {
                    equation.set_offset(k, equation.offsets[k] - correction);
                    unsettled.push(k);
                }
            }
        }
    }
    Ok(equation.offsets)
}

struct Equation<'a> {
    nodes: &'a [Node],
    offsets: Vec<Wide>,
    /// The same data in plain doubles, while they are in range.
    plain: Option<Vec<Block>>,
}

/// Sums over the other nodes, at `x = b[k] + offset[k]`.
struct Sums {
    /// Of `w[j]/(x - b[j])`.
    terms: Wide,
    /// Of the derivatives of those.
    slope: Wide,
    /// Of their sizes.
    size: Wide,
    /// Of `1/(x - b[j]) - 1/(x - b[j] - offset[j])`.
    pull: Wide,
}

const LANES: usize = 4;
type Lanes = [f64; LANES];

/// Consecutive nodes, one in each lane of a vector register. Each field is a real and an imaginary part.
#[derive(Clone, Default)]
struct Block {
    high: [Lanes; 2],
    low: [Lanes; 2],
    weight: [Lanes; 2],
    offset: [Lanes; 2],
}

/// Stores a number in a lane, as zero if it is tiny. It fails if the number is huge.
fn store(field: &mut [Lanes; 2], lane: usize, number: Wide) -> Option<()> {
    let plain = number.to_doubles().or_else(|| (number.log2() < 0.0).then(Default::default))?;
    (field[0][lane], field[1][lane]) = (plain.re, plain.im);
    Some(())
}

fn plain_blocks(nodes: &[Node]) -> Option<Vec<Block>> {
    // Beside nodes of at least this size, what `store` takes as zero is far below the roundoff.
    const LEAST_LOG2: f64 = -80.0;
    let mut blocks = vec![Block::default(); nodes.len().div_ceil(LANES)];
    for (k, node) in nodes.iter().enumerate() {
        let (block, [high, low]) = (&mut blocks[k / LANES], node.point.doubles());
        store(&mut block.high, k % LANES, Some(high).filter(|high| high.log2() > LEAST_LOG2)?)?;
        store(&mut block.low, k % LANES, low)?;
        store(&mut block.weight, k % LANES, node.weight)?;
    }
    Some(blocks)
}

impl Equation<'_> {
    fn set_offset(&mut self, k: usize, offset: Wide) {
        self.offsets[k] = offset;
        self.plain
            .take_if(|blocks| store(&mut blocks[k / LANES].offset, k % LANES, offset).is_none());
    }

    /// Aberth's correction of the `k`-th offset, unless the equation holds to rounding error.
    fn correction(&self, k: usize) -> Option<Wide> {
        let (node, offset) = (&self.nodes[k], self.offsets[k]);
        let stands_apart = (node.point.approximation().size() * CLOSE).at_most(node.reach);
        let quickly = |blocks: &Vec<Block>| {
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || plain_sums(blocks, k),
            )
        };
        let Sums { terms, slope, size, pull } = self
            .plain
            .as_ref()
            .filter(|_| stands_apart)
            .and_then(quickly)
            .unwrap_or_else(|| self.sums(k));
        // The equation times `x - b[k]`, which removes the pole at this root's own node.
        let value = offset * (Wide::ONE + terms) + node.weight;
        let derivative = Wide::ONE + terms + offset * slope;
        let noise =
            offset.size() * (Wide::ONE + size + (offset * slope).size()) + node.weight.size();
        (!value.size().at_most(noise * (8.0 * f64::EPSILON)))
            .then(|| value / (derivative + value * pull))
    }

    fn sums(&self, k: usize) -> Sums {
        let [mut terms, mut slope, mut size, mut pull] = [Wide::ZERO; 4];
        for (_, (other, &offset)) in
            self.nodes.iter().zip(&self.offsets).enumerate().filter(|&(j, _)| j != k)
        {
            let distance = self.nodes[k].point.minus(&other.point) + self.offsets[k];
            let inverse = distance.reciprocal();
            let term = other.weight * inverse;
            (terms, slope, size) = (terms + term, slope - term * inverse, size + term.size());
            if !offset.is_zero() {
                pull = pull + (inverse - (distance - offset).reciprocal());
            }
        }
        Sums { terms, slope, size, pull }
    }
}

/// [`Equation::sums`] in vector registers, unless something overflows.
#[inline(always)]
fn plain_sums(blocks: &[Block], k: usize) -> Option<Sums> {
    let own = &blocks[k / LANES];
    let [high, low, shift] =
        [own.high, own.low, own.offset].map(|field| field.map(|part| part[k % LANES]));
    let [mut terms, mut slope, mut size, mut pull] = [[Lanes::default(); 2]; 4];
    let mut without_own = [1.0; LANES];
    without_own[k % LANES] = 0.0;
    for (index, block) in blocks.iter().enumerate() {
        let counted = if index == k / LANES { without_own } else { [1.0; LANES] };
        for l in 0..LANES {
            let re = (high[0] - block.high[0][l]) + (low[0] - block.low[0][l]) + shift[0];
            let im = (high[1] - block.high[1][l]) + (low[1] - block.low[1][l]) + shift[1];
            let (far_re, far_im) = (re - block.offset[0][l], im - block.offset[1][l]);
            // In the node's own lane this is 0/1.
            let scale = counted[l] / (re * re + im * im + (1.0 - counted[l]));
            let far_scale = counted[l] / (far_re * far_re + far_im * far_im + (1.0 - counted[l]));
            let (inverse_re, inverse_im) = (re * scale, -im * scale);
            let term_re = block.weight[0][l] * inverse_re - block.weight[1][l] * inverse_im;
            let term_im = block.weight[0][l] * inverse_im + block.weight[1][l] * inverse_re;
            terms[0][l] += term_re;
            terms[1][l] += term_im;
            slope[0][l] -= term_re * inverse_re - term_im * inverse_im;
            slope[1][l] -= term_re * inverse_im + term_im * inverse_re;
            size[0][l] += term_re.abs() + term_im.abs();
            pull[0][l] += inverse_re - far_re * far_scale;
            pull[1][l] += inverse_im + far_im * far_scale;
        }
    }
    let total = |field: [Lanes; 2]| {
        let [re, im] = field.map(|part| part.iter().sum::<f64>());
        (re.abs() + im.abs() < 1e300).then(|| Wide::new(re, im, 0))
    };
    Some(Sums {
        terms: total(terms)?,
        slope: total(slope)?,
        size: total(size)?,
        pull: total(pull)?,
    })
}
