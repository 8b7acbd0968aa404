//! The number of a matrix's eigenvalues in a region, from an approximate solution of Lyapunov's or
//! Stein's equation that is checked under a rounding bound (error analysis, section 12).
//!
//! The region is `Re(conj(p(z))*q(z)) < 0` for two linear polynomials. If `X` is symmetric and
//! `P'XQ + Q'XP` is negative definite, where `P = p(A)` and `Q = q(A)`, then `A` has no eigenvalue on
//! the boundary, and as many inside as `X` has positive ones.

mod dense;
mod enclosure;
mod solve;

use marden_poly::limit;
use rug::Rational;

use self::dense::Dense;
use self::enclosure::Enclosure;
use super::Number;
use crate::constants::Constants;
use crate::{Chart, Complex, Face, Homography, Region, Result, Ring};

/// The relative accuracy of the irrational numbers in a chart or a matrix: far more than doubles keep.
pub(super) const CONSTANT_BITS: u32 = 96;

/// The work holds about this many matrices of doubles at once.
const MATRICES_HELD: f64 = 20.0;

/// The polynomials `p` and `q`.
pub(super) struct Pencil([Linear; 2]);

/// `slope*z + constant`. Each is within `2^-90` times its size of the true number.
struct Linear {
    slope: Number,
    constant: Number,
    /// At least the modulus of the constant.
    constant_size: Rational,
}

fn size(number: &Number) -> Rational {
    number.re.clone().abs() + &*number.im.as_abs()
}

impl Pencil {
    pub(super) fn of_region(region: &Region) -> Result<Self> {
        let Homography { a1, a0, b1, b0 } = region.symmetric_map()?.map(Complex::to_rational);
        let linear = |sign: i64| -> Result<Linear> {
            let (mut slope, mut constant) = (a1.clone(), a0.clone());
            slope.add_product(&b1, &Complex::real(sign))?;
            constant.add_product(&b0, &Complex::real(sign))?;
            Ok(Linear { slope, constant_size: size(&constant), constant })
        };
        // `P` is inverted, so a constant is the better choice for it.
        let (sum, difference) = (linear(1)?, linear(-1)?);
        Ok(Self(if difference.slope.vanishes() { [difference, sum] } else { [sum, difference] }))
    }

    pub(super) fn of_face(face: &Face, constants: &mut Constants) -> Result<Self> {
        let mut pencil = Self::of_region(&face.region)?;
        let Some(Chart { origin, unit }) = &face.chart else { return Ok(pencil) };
        let origin = constants.approximate(origin, CONSTANT_BITS)?;
        let scale = constants.approximate(&unit.pow(-1)?, CONSTANT_BITS)?;
        for Linear { slope, constant, constant_size } in &mut pencil.0 {
            *slope = slope.times(&scale)?;
            constant.decrease(&slope.times(&origin)?)?;
            *constant_size += size(slope) * size(&origin);
        }
        Ok(pencil)
    }
}

/// The number of eigenvalues inside, if doubles can prove it. None is then on the boundary.
pub(super) fn inside(rows: &[Vec<Number>], pencil: &Pencil) -> Result<Option<usize>> {
    let _stage = limit::stage("enclosing eigenvalues");
    let numbers = rows
        .iter()
        .flatten()
        .chain(pencil.0.iter().flat_map(|linear| [&linear.slope, &linear.constant]));
    let copies = if numbers.into_iter().all(Number::is_real) { 1 } else { 2 };
    limit::reserve(MATRICES_HELD * 8.0 * ((copies * rows.len()) as f64).powi(2))?;
    let Some(matrix) = balanced(rows) else { return Ok(None) };
    let [Some(p), Some(q)] = pencil.0.each_ref().map(|linear| value_of(linear, &matrix, copies))
    else {
        return Ok(None);
    };
    let Some(solution) = solve::lyapunov(&p.centre, &q.centre)? else { return Ok(None) };
    let Some((factor, signs)) = solve::signed_factor(solution)? else { return Ok(None) };
    // The `X` of the proof is exactly `factor' * signs * factor`. Once it is shown to be
    // non-singular, it has the inertia of the signs.
    let factor = Enclosure::exact(factor);
    let half = factor.times(&p)?.transposed().times(&factor.times(&q)?.with_signs(&signs))?;
    let form = half.plus(&half.transposed()).with_signs(&vec![-1.0; signs.len()]);
    let positive = signs.iter().filter(|&&sign| sign > 0.0).count();
    Ok(is_positive_definite(&form)?.then_some(positive / copies))
}

/// Whether it is the sum of a square and a matrix with a dominant positive diagonal.
fn is_positive_definite(form: &Enclosure) -> Result<bool> {
    /// The exact solution's form is at least one half, so this much is left over for the errors.
    const SPARE: f64 = 0.25;
    let order = form.centre.order();
    let lowered =
        Dense::from_fn(order, |i, j| form.centre[(i, j)] - if i == j { SPARE } else { 0.0 });
    let Some((root, _)) = solve::signed_factor(lowered)? else { return Ok(false) };
    let root = Enclosure::exact(root);
    let square = root.transposed().times(&root)?;
    Ok(form.plus(&square.with_signs(&vec![-1.0; order])).has_dominant_diagonal())
}

/// A double within `2^-52` of a number, relatively, if its size leaves room for products.
fn double(number: &Rational) -> Option<f64> {
    Some(number.to_f64()).filter(|near| number.is_zero() || (1e-100..1e100).contains(&near.abs()))
}

/// The doubles of a similar matrix, whose rows and columns are scaled by powers of two to have
/// about the same lengths.
fn balanced(rows: &[Vec<Number>]) -> Option<Vec<Vec<Complex<f64>>>> {
    /// With scales up to this power of two, entries that were in range stay normal doubles.
    const MOST_SCALE: f64 = 100.0;
    const SWEEPS: usize = 20;
    let near = |entry: &Number| Some(Complex { re: double(&entry.re)?, im: double(&entry.im)? });
    let mut matrix: Vec<Vec<Complex<f64>>> =
        rows.iter().map(|row| row.iter().map(near).collect()).collect::<Option<_>>()?;
    let mut exponents = vec![0.0; rows.len()];
    for _ in 0..SWEEPS {
        let before = exponents.clone();
        for (k, exponent) in exponents.iter_mut().enumerate() {
            let length = |entry: &dyn Fn(usize) -> Complex<f64>| {
                (0..rows.len())
                    .filter(|&j| j != k)
                    .map(|j| entry(j).re.abs() + entry(j).im.abs())
                    .sum::<f64>()
            };
            let step =
                ((length(&|j| matrix[k][j]) / length(&|j| matrix[j][k])).log2() / 2.0).trunc();
            if step != 0.0 && (*exponent + step).abs() <= MOST_SCALE {
                *exponent += step;
                let scale = crate::enclose::power_of_two(step as i64);
                matrix[k].iter_mut().for_each(|entry| *entry = entry.map(|part| part / scale));
                matrix.iter_mut().for_each(|row| row[k] = row[k].map(|part| part * scale));
            }
        }
        if before == exponents {
            break;
        }
    }
    Some(matrix)
}

/// Encloses the value of a linear polynomial at the matrix. With two `copies`, a complex matrix is
/// the real one `[re -im; im re]`, which has each eigenvalue and its conjugate.
fn value_of(linear: &Linear, matrix: &[Vec<Complex<f64>>], copies: usize) -> Option<Enclosure> {
    /// Covers the conversions of the three numbers and the operations on them.
    const RELATIVE_ERROR: f64 = 8.0 * f64::EPSILON;
    let [slope, constant] = [&linear.slope, &linear.constant]
        .map(|z| Some(Complex { re: double(&z.re)?, im: double(&z.im)? }));
    let (slope, constant, constant_size, order) =
        (slope?, constant?, double(&linear.constant_size)?, matrix.len());
    let entry = |i: usize, j: usize| {
        (matrix[i % order][j % order], f64::from(u8::from(i % order == j % order)))
    };
    let centre = Dense::from_fn(copies * order, |i, j| {
        let (a, on_diagonal) = entry(i, j);
        let re = slope.re * a.re - slope.im * a.im + on_diagonal * constant.re;
        let im = slope.re * a.im + slope.im * a.re + on_diagonal * constant.im;
        [[re, -im], [im, re]][i / order][j / order]
    });
    let radius = Dense::from_fn(copies * order, |i, j| {
        let (a, on_diagonal) = entry(i, j);
        RELATIVE_ERROR
            * ((slope.re.abs() + slope.im.abs()) * (a.re.abs() + a.im.abs())
                + on_diagonal * constant_size)
    });
    Some(Enclosure { centre, radius })
}
