//! `x^n - 1` and `x^n + 1`, whose factors are known: the cyclotomic polynomials.

use crate::{Int, Poly, Result, Var};

/// The irreducible factors of a polynomial in `variable` alone, if it is `x^n - 1` or `x^n + 1`.
pub(in crate::factor) fn factor_binomial(poly: &Poly, variable: Var) -> Result<Option<Vec<Poly>>> {
    let [lead, constant] = &poly.coefficients[..] else { return Ok(None) };
    if !lead.is_one() || !constant.abs().is_one() {
        return Ok(None);
    }
    let degree = u64::from(poly.degree(variable));
    let period = if constant.is_negative() { degree } else { 2 * degree };
    let small_divisors = (1..=period.isqrt()).filter(|&divisor| period.is_multiple_of(divisor));
    let mut orders: Vec<u64> =
        small_divisors.flat_map(|divisor| [divisor, period / divisor]).collect();
    orders.dedup();
    orders.retain(|&order| constant.is_negative() || !degree.is_multiple_of(order));
    orders.into_iter().map(|order| cyclotomic(order, variable)).collect::<Result<_>>().map(Some)
}

/// Multiplying the order by a prime `p` replaces `x` by `x^p`, and divides by the polynomial as
/// it was if that prime is new.
pub(crate) fn cyclotomic(order: u64, variable: Var) -> Result<Poly> {
    let in_power = |poly: &Poly, exponent: u64| {
        let exponent = crate::sparse::checked_exponent(exponent)?;
        poly.substitute(&[(variable, Poly::monomial(Int::ONE, [(variable, exponent)])?)])
    };
    let (mut poly, mut rest, mut radical) = (Poly::variable(variable) - Poly::one(), order, 1);
    while rest > 1 {
        let prime =
            (2..=rest.isqrt()).find(|&divisor| rest.is_multiple_of(divisor)).unwrap_or(rest);
        rest /= prime;
        if !rest.is_multiple_of(prime) {
            poly = in_power(&poly, prime)?.cofactor(&poly)?;
            radical *= prime;
        }
    }
    in_power(&poly, order / radical)
}
