//! Functions that are short formulas in the elementary ones, and the gamma function.

use rug::Rational;

use super::{Builtin, signature};
use crate::algebra::{ComplexParts, Elementary, Formulas, Operators, Powers, Reals, Substitution};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::Value;

/// A function of `x`, or of `x` and `y`, that is a formula. `4*atan 1` is `pi`, rounded or not.
macro_rules! formula {
    ($name:ident($($parameter:ident),*), $summary:literal, $example:literal, $formula:literal) => {
        Builtin {
            signature: signature!($name($($parameter),*)),
            summary: $summary,
            example: $example,
            run: |evaluator, arguments| {
                evaluator.on_scalars(&arguments[0], &mut |evaluator, first| {
                    let names = [$(stringify!($parameter)),*].into_iter().zip([first].into_iter().chain(&arguments[1..]));
                    evaluator.formula($formula, &Vec::from_iter(names))
                })
            },
        }
    };
}

pub(super) const FUNCTIONS: &[Builtin] = &[
    formula!(ln(x), "`log x`.", "ln e;", "log x"),
    formula!(hypot(x, y), "`sqrt(x^2 + y^2)`.", "hypot(3, 4);", "sqrt(x^2 + y^2)"),
    formula!(norm(z), "`abs z`.", "norm(3 + 4*i);", "abs z"),
    formula!(float(x), "x itself, which `on rounded` shows as a decimal.", "float(1/4);", "x"),
    formula!(choose(k, n), "`binomial(n, k)`.", "choose(2, 5);", "binomial(n, k)"),
    formula!(
        perm(k, n),
        "The number of ways to pick k of n things in order.",
        "perm(2, 5);",
        "binomial(n, k)*factorial k"
    ),
    formula!(beta(a, b), "Euler's beta function.", "beta(2, 1/2);", "gamma a*gamma b/gamma(a + b)"),
    formula!(deg2rad(x), "Degrees in radians.", "deg2rad 30;", "x*atan 1/45"),
    formula!(rad2deg(x), "Radians in degrees.", "rad2deg(pi/4);", "45*x/atan 1"),
    formula!(sind(x), "The sine of degrees.", "sind 30;", "sin deg2rad x"),
    formula!(cosd(x), "The cosine of degrees.", "cosd 60;", "cos deg2rad x"),
    formula!(tand(x), "The tangent of degrees.", "tand 45;", "tan deg2rad x"),
    formula!(cotd(x), "The cotangent of degrees.", "cotd 45;", "cot deg2rad x"),
    formula!(secd(x), "The secant of degrees.", "secd 60;", "sec deg2rad x"),
    formula!(cscd(x), "The cosecant of degrees.", "cscd 30;", "csc deg2rad x"),
    formula!(asind(x), "The inverse sine in degrees.", "asind(1/2);", "rad2deg asin x"),
    formula!(acosd(x), "The inverse cosine in degrees.", "acosd(1/2);", "rad2deg acos x"),
    formula!(atand(x), "The inverse tangent in degrees.", "atand 1;", "rad2deg atan x"),
    formula!(acotd(x), "The inverse cotangent in degrees.", "acotd 1;", "rad2deg acot x"),
    formula!(asecd(x), "The inverse secant in degrees.", "asecd 2;", "rad2deg asec x"),
    formula!(acscd(x), "The inverse cosecant in degrees.", "acscd 2;", "rad2deg acsc x"),
    formula!(atan2d(y, x), "`atan2` in degrees.", "atan2d(1, -1);", "rad2deg atan2(y, x)"),
    super::numbers::mapped!(
        signature!(cbrt(x)),
        "The cube root, which is real if x is.",
        "cbrt(-54);",
        |evaluator, x| evaluator.power(x, &Rational::from((1, 3)).into())
    ),
    super::numbers::mapped!(
        signature!(arg(z)),
        "The angle of a complex number, above -pi and at most pi.",
        "arg(-1 + i);",
        |evaluator, z| {
            let (re, im) = evaluator.complex_parts(z, Reals::Declared)?;
            evaluator.angle_of(&im, &re)
        }
    ),
    super::numbers::mapped!(
        signature!(gamma(x)),
        "The gamma function. It evaluates at integers and halves, and under `on rounded`.",
        "gamma(5/2);",
        gamma
    ),
];

fn gamma(evaluator: &mut Evaluator, value: &Value) -> Result<Value> {
    let formula = match value.as_rational() {
        Some(whole) if whole.is_integer() && *whole <= 0 => {
            bail!(Undefined, "the gamma function has a pole at {whole}")
        }
        Some(whole) if whole.is_integer() => "factorial(x - 1)",
        Some(number) if evaluator.settings[Switch::Rounded] => {
            return evaluator.inexact(evaluator.rounded(&evaluator.rounded_gamma(&number)?)?);
        }
        Some(half) if *half.denom() == 2 && *half > 0 => {
            "sqrt pi*factorial(2*x - 1)/(expt(2, 2*x - 1)*factorial(x - 1/2))"
        }
        Some(half) if *half.denom() == 2 => "pi/(sin(pi*x)*gamma(1 - x))",
        _ => {
            return evaluator
                .scalar(value)
                .and_then(|_| evaluator.inert("gamma", std::slice::from_ref(value)));
        }
    };
    evaluator.formula(formula, &[("x", value)])
}
