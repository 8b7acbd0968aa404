//! The winding number of a polynomial on a circle, proved in floating point.
//!
//! The circle is cut into equal arcs. Fourier transforms give a Taylor model of the polynomial on
//! each, with one rigorous error bound for all, and an arc is halved until each piece is seen to
//! map into a half-plane. The section numbers in the comments are those of `docs/error-analysis.md`.

mod axis;
mod doubles;
mod fourier;
mod precise;
mod turn;

use marden_poly::{limit, parallel};
use rug::Rational;

pub(crate) use self::axis::roots_on_left;
use self::fourier::Spectrum;
use self::turn::Turn;
use crate::{Polynomial, Result};

/// How the circle is cut, for a polynomial of a given degree.
///
/// The polynomial is divided by `z^centre`, which halves its highest frequency. Arc `l` has the
/// middle `π(2l + 1)/arcs`, so arcs `l` and `arcs - 1 - l` are conjugate.
#[derive(Clone, Copy)]
struct Grid {
    centre: usize,
    /// A power of two, at least four times the highest frequency.
    arcs: usize,
    /// The arcs whose indices agree modulo this power of two share one Fourier transform.
    cosets: usize,
}

/// More cosets mean more folding but shorter transforms, which take less memory and can run on
/// separate threads. A transform of this length still fits in the second-level cache.
const CACHED_LENGTH: usize = 2048;
const MOST_COSETS: usize = 16;

/// The bounds of the error analysis hold for at most this many arcs.
const MOST_ARCS: usize = 1 << 30;

impl Grid {
    fn new(degree: usize) -> Self {
        let arcs = (4 * degree.div_ceil(2)).next_power_of_two().max(4);
        Self { centre: degree / 2, arcs, cosets: (arcs / CACHED_LENGTH).clamp(2, MOST_COSETS) }
    }

    fn transform_length(self) -> usize {
        self.arcs / self.cosets
    }
}

/// What is known of the image of each arc.
pub(crate) struct Winding {
    grid: Grid,
    /// By coset. For real coefficients only the first half is kept: the rest is conjugate to it.
    turns: Vec<Vec<Option<Turn>>>,
}

impl Winding {
    /// Follows the polynomial in doubles along the circle about 0 with the given squared radius.
    pub(crate) fn in_doubles(polynomial: &Polynomial, radius_squared: &Rational) -> Result<Self> {
        let _stage = limit::stage("winding number");
        let grid = Grid::new(polynomial.degree());
        let computed: Vec<usize> =
            (0..if polynomial.is_real() { grid.cosets / 2 } else { grid.cosets }).collect();
        let at_once = computed.len().min(parallel::threads());
        limit::reserve((at_once * grid.transform_length() * size_of::<doubles::Terms>()) as f64)?;
        let Some(spectrum) = Spectrum::new(polynomial, radius_squared, grid) else {
            return Ok(Self {
                grid,
                turns: vec![vec![None; grid.transform_length()]; computed.len()],
            });
        };
        let follow =
            |&coset: &usize| doubles::follow(&spectrum.transform(coset)?, spectrum.error());
        let turns = parallel::map(&computed, follow)?;
        Ok(Self { grid, turns })
    }

    /// The number of roots inside the circle, once every arc is decided. None is then on it.
    pub(crate) fn roots_inside(&self) -> Option<usize> {
        let Grid { centre, arcs, cosets } = self.grid;
        let stored = |arc: usize| self.turns.get(arc % cosets).map(|coset| coset[arc / cosets]);
        let turn =
            |arc: usize| stored(arc).unwrap_or_else(|| Some(stored(arcs - 1 - arc)??.conjugate()));
        let whole = (1..arcs).try_fold(turn(0)?, |path, arc| Some(path.then(turn(arc)?)))?;
        centre.checked_add_signed(whole.half_turns(false) / 2)
    }

    /// The undecided arcs, conjugates left out.
    pub(crate) fn undecided(&self) -> impl Iterator<Item = usize> {
        self.turns.iter().enumerate().flat_map(move |(coset, turns)| {
            let open = turns.iter().enumerate().filter(|(_, turn)| turn.is_none());
            open.map(move |(position, _)| coset + position * self.grid.cosets)
        })
    }

    /// Follows the undecided arcs of the unit circle again with `precision` bits, and stops soon
    /// after one of them stays undecided.
    pub(crate) fn refine(&mut self, polynomial: &Polynomial, precision: u32) -> Result<()> {
        let _stage = limit::stage("winding number");
        let (grid, open) = (self.grid, self.undecided().collect::<Vec<_>>());
        for arcs in open.chunks(ARCS_AT_ONCE) {
            let turns =
                parallel::map(arcs, |&arc| precise::follow(polynomial, grid, arc, precision))?;
            for (arc, turn) in arcs.iter().zip(&turns) {
                self.turns[arc % grid.cosets][arc / grid.cosets] = *turn;
            }
            if turns.contains(&None) {
                break;
            }
        }
        Ok(())
    }

    /// About how many operations on numbers of `precision` bits [`refine`](Self::refine) takes.
    pub(crate) fn refinement_cost(&self, polynomial: &Polynomial, precision: u32) -> usize {
        self.undecided().count() * polynomial.degree() * precise::order(precision)
    }
}

/// Enough to occupy some threads, and few enough that a hopeless attempt ends early. It does not
/// depend on the number of threads, so neither does the course of a count.
const ARCS_AT_ONCE: usize = 4;
