use std::time::Duration;

use super::{poly, product, shape};
use crate::limit::{self, Limits, MAX_EXPONENT};
use crate::random::Random;
use crate::{Error, Int, Poly, Var, parallel};

#[test]
fn every_kind_of_work_notices_an_interruption() {
    let mut random = Random::default();
    let (a, b) = (random.poly(shape(3, 9, 400, 20)), random.poly(shape(3, 9, 400, 20)));
    let whole = product([&a, &b]);
    let limits = Limits::new();
    limits.interrupt();
    limits.enforce(|| {
        assert_eq!(a.mul(&b), Err(Error::Interrupted));
        assert_eq!(a.pow(40), Err(Error::Interrupted));
        assert_eq!(whole.div_exact(&b), Err(Error::Interrupted));
        assert_eq!(a.gcd(&b), Err(Error::Interrupted));
        assert_eq!(whole.factor(), Err(Error::Interrupted));
        assert_eq!(a.resultant(&b, Var(0)), Err(Error::Interrupted));
        assert_eq!(parallel::map(0..8, |_| limit::poll()), Err(Error::Interrupted));
    });
    assert_eq!(limit::poll(), Ok(()));
    limits.restart();
    assert_eq!(limits.enforce(|| a.mul(&b)), Ok(whole));
}

#[test]
fn time_runs_out() {
    let limits = Limits::new().with_timeout(Duration::ZERO);
    assert_eq!(limits.enforce(limit::poll), Err(Error::TimeLimit(Duration::ZERO)));
}

#[test]
fn hopeless_work_is_refused() {
    let too_large = Err(Error::MemoryLimit(limit::DEFAULT_MEMORY));
    assert_eq!(poly("a + b + c + d + e + f").pow(100_000), too_large);
    assert_eq!(poly("a + 1").pow(10_000_000), too_large);
    let long = Random::default().poly(shape(6, 500, 100_000, 4));
    assert_eq!(long.mul(&long), too_large);
    assert_eq!(Int::from(10).pow(u32::MAX), Err(Error::IntegerLimit));
    let highest = Poly::monomial(1, [(Var(0), MAX_EXPONENT)]).unwrap();
    assert_eq!(highest.mul(&poly("a")), Err(Error::ExponentLimit));
    assert_eq!(highest.pow(2), Err(Error::ExponentLimit));
}

#[test]
fn only_the_outermost_stage_shows() {
    let limits = Limits::new();
    limits.enforce(|| {
        let _outer = limit::stage("outer");
        drop(limit::stage("inner"));
        assert_eq!(limits.stage(), Some("outer"));
    });
    assert_eq!(limits.stage(), None);
}
