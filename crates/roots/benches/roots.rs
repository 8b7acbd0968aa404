//! Times counting, root finding, matrices and the parameter tables.
//!
//! `cargo bench -p marden-roots [-- NAME]` runs the rows whose names contain NAME. Where `mpsolve`
//! is installed, the `roots` rows time it too, as a whole process, on the same polynomial.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use marden_poly::{Names, Poly, Univariate, Var, matrix};
use marden_roots::constants::{Constants, Definition, Function};
use marden_roots::methods::circular;
use marden_roots::parameters::{root_count_table, schur_factors, stability_conditions};
use marden_roots::system::System;
use marden_roots::{Complex, Polynomial, Region, count, roots};
use rug::Rational;

use self::known::{Draw, from_roots, product};

#[path = "../tests/roots/known.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod known;

const DIGITS: u32 = 15;

/// MPSolve is stopped after this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// The least time of three runs, or of one if it is slow, and the result.
fn best<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let mut timed = || {
        let start = Instant::now();
        let result = work();
        (start.elapsed().as_secs_f64(), result)
    };
    let (first, result) = timed();
    ((0..if first < 2.0 { 2 } else { 0 }).map(|_| timed().0).fold(first, f64::min), result)
}

/// The most memory that the process has held so far, where Linux tells it.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok()
    });
    kilobytes.map_or_else(String::new, |kilobytes| format!("peak {} MB", kilobytes >> 10))
}

struct Bench {
    filter: String,
}

impl Bench {
    fn row<I>(
        &self,
        name: &str,
        input: impl FnOnce() -> I,
        work: impl Fn(&I) -> String,
    ) -> Option<(f64, I)> {
        let input = name.contains(&self.filter).then(input)?;
        let (seconds, result) = best(|| work(&input));
        println!("{name:34}{seconds:9.4} s  {result:36}{}", peak_memory());
        Some((seconds, input))
    }

    fn count(&self, name: &str, region: &Region, input: impl FnOnce() -> Polynomial) {
        self.row(&format!("count_{name}"), input, |polynomial| {
            let counts = count(polynomial, region).unwrap();
            format!("{} in, {} on, {} out", counts.inside, counts.on, counts.outside)
        });
    }

    /// Times a count with irrational coefficients beside one with rationals of the same size.
    fn with_constants(&self, name: &str, region: &Region, degree: usize) {
        let (i, z, root, cosine) = (Var(0), Var(1), Var(2), Var(3));
        let mut draw = Draw::seeded(1);
        let [a, b, c] = [(); 3].map(|()| draw.dense(degree, 1 << 31, true).parts().re);
        let rational = || Polynomial::from_integers((&(&a + &b) + &c).into_coefficients()).unwrap();
        let irrational = || {
            let times = |part: &Univariate, constant| {
                part.to_poly(z).unwrap().mul(&Poly::variable(constant)).unwrap()
            };
            a.to_poly(z).unwrap() + times(&b, root) + times(&c, cosine)
        };
        let name = format!("count_constants_{name}_{degree}");
        let Some((seconds, _)) = self.row(&name, irrational, |poly| {
            let mut constants = Constants::new(i);
            constants.define(root, Definition::Root(Rational::from(2).into(), 2)).unwrap();
            constants
                .define(cosine, Definition::Apply(Function::Cos, Rational::from((3, 10)).into()))
                .unwrap();
            format!("{} in", constants.count(poly, z, region).unwrap().inside)
        }) else {
            return;
        };
        let polynomial = rational();
        let (peer, _) = best(|| count(&polynomial, region).unwrap());
        println!("{:34}{peer:9.4} s  ratio {:.1}", "  rational", seconds / peer);
    }

    fn roots(&self, name: &str, input: impl FnOnce() -> Polynomial) {
        let work =
            |polynomial: &Polynomial| format!("{} roots", roots(polynomial, DIGITS).unwrap().len());
        if let Some((seconds, polynomial)) = self.row(&format!("roots_{name}"), input, work)
            && let (peer, Some(finished)) = best(|| mpsolve(&polynomial))
        {
            let verdict = if finished { "ratio" } else { "stopped; ratio below" };
            println!("{:34}{peer:9.4} s  {verdict} {:.3}", "  MPSolve", seconds / peer);
        }
    }
}

/// Approximates all the roots with MPSolve's secular algorithm, and says whether it finished.
fn mpsolve(polynomial: &Polynomial) -> Option<bool> {
    let options = ["-as", "-Ga", "-Ob", "-o", &DIGITS.to_string()];
    let mut process = Command::new("mpsolve")
        .args(options)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .ok()?;
    let column: String = polynomial.coefficients().iter().map(|c| format!("{}\n", c.re)).collect();
    let written = write!(
        process.stdin.take()?,
        "Degree={};\nMonomial;\nReal;\nInteger;\n\n{column}",
        polynomial.degree()
    );
    let start = Instant::now();
    while written.is_ok() && start.elapsed() < PATIENCE {
        if let Some(status) = process.try_wait().ok()? {
            return status.success().then_some(true);
        }
        std::thread::sleep(Duration::from_micros(200));
    }
    process.kill().and_then(|()| process.wait()).and(written).ok().map(|()| false)
}

fn random(degree: usize) -> Polynomial {
    Draw::seeded(1).dense(degree, 1 << 31, true)
}

fn palindromic(degree: usize) -> Polynomial {
    let half = random(degree / 2).coefficients().to_vec();
    Polynomial::new(half.iter().chain(half.iter().rev().skip(1)).cloned().collect()).unwrap()
}

/// Conjugate pairs that crowd a short arc, within 1/1000 of the unit circle.
fn clustered(degree: usize) -> Polynomial {
    let mut draw = Draw::seeded(1);
    let mut pair = |_| {
        let norm = 1_000_000 + (2 * draw.between(0, 1) - 1) * draw.between(1, 2000);
        Polynomial::from_integers([norm, -draw.between(1_900_000, 1_990_000), 1_000_000]).unwrap()
    };
    (0..degree / 2).map(&mut pair).reduce(|all, pair| product(&all, &pair)).unwrap()
}

fn chebyshev(degree: usize) -> Polynomial {
    let start = (Univariate::one(), Univariate::from_iter([0, 1]));
    let (last, _) = (0..degree).fold(start, |(last, next), _| {
        (next.clone(), &next.mul(&Univariate::from_iter([0, 2])).unwrap() - &last)
    });
    Polynomial::from_integers(last.coefficients()).unwrap()
}

/// `x^degree - 2(100x - 1)^2`.
fn mignotte(degree: usize) -> Polynomial {
    Polynomial::from_integers([-2, 400, -20000].into_iter().chain(vec![0; degree - 3]).chain([1]))
        .unwrap()
}

/// Doubles of full length, with eigenvalues that fill a disk a little larger than the unit one.
fn random_matrix(order: usize) -> System {
    let (mut draw, scale) = (Draw::seeded(1), (3.3 / order as f64).sqrt() / (1_u64 << 53) as f64);
    let mut entry = || {
        Complex::real(Rational::from_f64(draw.between(-1 << 53, 1 << 53) as f64 * scale).unwrap())
    };
    System::matrix((0..order).map(|_| (0..order).map(|_| entry()).collect()).collect()).unwrap()
}

/// A chain of reactions with two feedbacks.
const REACTIONS: [&str; 6] = [
    "-a 0 0 0 0 -f",
    "g -b 0 -h 0 0",
    "0 p -c 0 0 0",
    "0 0 c -d 0 0",
    "0 0 0 d -e 0",
    "0 0 0 0 e -q",
];

/// Three masses between two walls, with four springs and three dampers. `u`, `v` and `w` are the
/// reciprocals of the masses.
const MASSES: [&str; 6] = [
    "0 0 0 u 0 0",
    "0 0 0 0 v 0",
    "0 0 0 0 0 w",
    "-a-b b 0 -p*u 0 0",
    "b -b-c c 0 -q*v 0",
    "0 c -c-d 0 0 -r*w",
];

fn jacobian_conditions(rows: &[&str; 6]) -> String {
    let (mut names, s) = (Names::default(), Var(99));
    let rows = rows.map(|row| row.split(' ').map(|entry| names.poly(entry).unwrap()).collect());
    let coefficients = matrix::characteristic(&rows, s).unwrap().dense_coefficients_in(s).unwrap();
    let coefficients: Vec<Complex<Poly>> = coefficients.into_iter().map(Complex::real).collect();
    let conditions = stability_conditions(&coefficients, &Region::left_half_plane()).unwrap();
    format!("longest condition {} terms", conditions.iter().map(Poly::len).max().unwrap_or(0))
}

fn main() {
    let bench = Bench {
        filter: std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default(),
    };
    let disk = Region::unit_disk();
    bench.count("random_1000", &disk, || random(1000));
    bench.count("palindromic_2000", &disk, || palindromic(2000));
    bench.count("clustered_200", &disk, || clustered(200));
    bench.count("left_half_plane_1000", &Region::left_half_plane(), || random(1000));
    bench.count("shifted_half_plane_1000", &Region::half_plane(&Rational::from((-1, 2))), || {
        random(1000)
    });
    bench.count("near_circle_10000", &disk, || {
        let scale = 10i128.pow(30);
        product(&random(9998), &Polynomial::from_integers([scale + 1, scale, scale]).unwrap())
    });
    bench.count("left_half_plane_100000", &Region::left_half_plane(), || random(100_000));
    for degree in [200, 2000] {
        bench.with_constants("disk", &disk, degree);
        bench.with_constants("axis", &Region::left_half_plane(), degree);
        bench.with_constants("shifted", &Region::half_plane(&Rational::from((-1, 2))), degree);
    }
    bench.count("random_100000", &disk, || random(100_000));
    bench.count("random_1000000", &disk, || random(1_000_000));
    let singular = || Polynomial::from_integers([1, 3, 0, 0, 0, 0, 0, 0, 0, 0, 1]).unwrap();
    bench.row("circular_10", singular, |polynomial| {
        format!("{} in", circular::count(polynomial).unwrap().inside)
    });
    for degree in [100, 1000] {
        bench.roots(&format!("random_{degree}"), || random(degree));
        bench.roots(&format!("mignotte_{degree}"), || mignotte(degree));
        bench.roots(&format!("chebyshev_{degree}"), || chebyshev(degree));
        bench.roots(&format!("wilkinson_{degree}"), || {
            from_roots(&(1..=degree).map(Complex::real).collect::<Vec<_>>())
        });
    }
    bench.roots("clustered_200", || clustered(200));
    for degree in [20, 50] {
        let mut draw = Draw::seeded(1);
        let family = || {
            (0..=degree)
                .map(|_| {
                    Complex::real((0..2).map(|_| draw.between(-99, 99)).collect::<Univariate>())
                })
                .collect::<Vec<_>>()
        };
        bench.row(&format!("table_{degree}"), family, |family| {
            format!(
                "{} rows",
                root_count_table(family, &Univariate::one(), &disk).unwrap().rows().len()
            )
        });
    }
    for order in [200, 500] {
        for (name, region) in [("disk", &disk), ("half_plane", &Region::left_half_plane())] {
            bench.row(
                &format!("matrix_{name}_{order}"),
                || random_matrix(order),
                |system| format!("{} in", system.count(region).unwrap().inside),
            );
        }
    }
    bench.row(
        "matrix_exact_200",
        || random_matrix(200),
        |system| format!("degree {}", system.characteristic().unwrap().degree()),
    );
    for (name, rows) in [("reactions", REACTIONS), ("masses", MASSES)] {
        bench.row(&format!("jacobian_{name}"), || rows, jacobian_conditions);
    }
    let generic = || (0..=12).map(|k| Complex::real(Poly::variable(Var(k)))).collect::<Vec<_>>();
    bench.row("schur_factors_12", generic, |generic| {
        let constants = schur_factors(generic).unwrap();
        format!(
            "longest factor {} terms",
            constants
                .iter()
                .flat_map(|constant| &constant.factors)
                .map(|(factor, _)| factor.len())
                .max()
                .unwrap_or(0)
        )
    });
}
