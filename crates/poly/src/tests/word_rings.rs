use rug::Integer;

use crate::dense::{Polynomials, trimmed};
use crate::random::Random;
use crate::ring::simd::FloatField;
use crate::ring::{BigRing, Field, ResidueRing, large_primes, primes_from, smooth_primes};
use crate::{Int, transform};

fn fields() -> impl Iterator<Item = Field> {
    [2, 3, 65537, 1 << 31, 1 << 49]
        .into_iter()
        .flat_map(|start| primes_from(start).next())
        .chain(large_primes().take(1))
}

fn random_poly<R: ResidueRing>(ring: &R, length: usize, random: &mut Random) -> Vec<R::Element> {
    (1..length).map(|_| ring.random(random)).chain([ring.one()]).collect()
}

/// Every operation commutes with reduction from the integers.
fn check_ring<R: ResidueRing>(ring: &R) {
    let mut random = Random::default();
    for bits in (0..500).step_by(7) {
        let (x, y) = (random.int(bits).to_integer(), random.int(500 - bits).to_integer());
        let (a, b) = (ring.element(&x), ring.element(&y));
        assert!(ring.lift_symmetric(&a).is_congruent(&x, &ring.modulus()));
        assert_eq!(ring.add(&a, &b), ring.element(&Integer::from(&x + &y)));
        assert_eq!(ring.sub(&a, &b), ring.element(&Integer::from(&x - &y)));
        assert_eq!(ring.dot(vec![(&a, &b); 5000]), ring.element(&(x * y * 5000)));
        assert!(a == R::Element::default() || ring.mul(&a, &ring.inverse(&a)) == ring.one());
    }
}

fn check_polynomials<R: ResidueRing>(ring: Polynomials<R>, lengths: &[usize]) {
    let mut random = Random::default();
    for &length in lengths {
        let [a, b, c] = [length, length + 3, length / 2 + 1]
            .map(|length| random_poly(&ring.0, length, &mut random));
        let product = ring.mul(&a, &b).unwrap();
        let by_definition =
            (0..2 * length + 2).map(|power| ring.product_coefficient(&a, &b, power));
        assert_eq!(product, trimmed(by_definition.collect()));
        assert_eq!(ring.div_rem(&ring.add(&product, &c), &b).unwrap(), (a.clone(), c.clone()));

        let coprime = ring.add(&product, &ring.one());
        assert_eq!(
            ring.gcd(&ring.mul(&b, &c).unwrap(), &ring.mul(&coprime, &c).unwrap()).unwrap(),
            c
        );
        let other = random_poly(&ring.0, length + 2, &mut random);
        let common = ring.gcd(&b, &other).unwrap();
        match ring.inverse_modulo(&other, &b).unwrap() {
            Some(inverse) => {
                assert_eq!(ring.rem(&ring.mul(&inverse, &other).unwrap(), &b).unwrap(), ring.one())
            }
            None => assert!(common.len() > 1 && ring.rem(&b, &common).unwrap().is_empty()),
        }
        assert_eq!(
            ring.gcd(&ring.mul(&b, &c).unwrap(), &ring.mul(&other, &c).unwrap()),
            ring.mul(&common, &c)
        );
    }
}

#[test]
fn ring_laws() {
    fields().for_each(|field| check_ring(&field));
    check_ring(&BigRing::new((Integer::from(1) << 127) - 1));
}

#[test]
fn polynomial_arithmetic_on_both_sides_of_each_cut_off() {
    fields().for_each(|field| check_polynomials(Polynomials(field), &[1, 2, 30, 100, 500, 2500]));
    check_polynomials(Polynomials(BigRing::new((Integer::from(1) << 127) - 1)), &[1, 5, 60, 400]);
}

#[test]
fn transforms_multiply_as_gmp_does() {
    let mut random = Random::default();
    let just_past = (1 << 17) + 9000;
    for (a_bits, b_bits) in
        [(90_000, 90_000), (1 << 17, 1 << 17), (just_past, 1 << 17), (81_000, 2_500_000)]
    {
        let all_ones = |bits| (Integer::from(1) << bits) - 1u32;
        let mut any = |bits: u32| all_ones(bits) / (random.word() | 1);
        for (a, b) in [(all_ones(a_bits), all_ones(b_bits)), (-any(a_bits), any(b_bits))] {
            assert!(transform::multiply(&a, &b).unwrap() == a * b);
        }
    }
    assert!(
        Int::from(-7).pow(1_000_001).unwrap()
            == Integer::from(Integer::i_pow_u(-7, 1_000_001)).into()
    );
}

#[test]
fn long_quotients_are_exact_or_refused() {
    let quotient = Integer::from(Integer::i_pow_u(-3, 1_400_001));
    let divisor = Integer::from(Integer::u_pow_u(14, 600_000));
    let whole = Integer::from(&quotient * &divisor);
    assert!(transform::div_exact(&whole, &divisor) == Ok(Some(quotient.clone())));
    assert!(transform::div_exact(&whole, &quotient) == Ok(Some(divisor.clone())));
    assert!(transform::div_exact(&(whole + 1), &divisor) == Ok(None));
}

#[test]
fn products_in_doubles_are_exact() {
    let mut random = Random::default();
    for field in large_primes().take(2).chain(smooth_primes()) {
        let prime = field.prime() as i64;
        for near_the_edge in [4, 1 << 20, 1 << 49].into_iter().cycle().take(300) {
            let (a, b) = (
                prime - random.below(near_the_edge) as i64 % prime,
                random.below(near_the_edge) as i64 % prime - prime,
            );
            let product = FloatField::new(field).product(a as f64, b as f64) as i64;
            assert!(
                product.abs() < prime
                    && (i128::from(a) * i128::from(b) - i128::from(product)) % i128::from(prime)
                        == 0
            );
        }
    }
}

#[test]
fn the_primes_are_gmps() {
    let mut next = Integer::from(1);
    for field in primes_from(2).take(2000) {
        next.next_prime_mut();
        assert_eq!(next, field.prime());
    }
    for field in large_primes().take(20).chain(smooth_primes()) {
        assert_eq!(Integer::from(field.prime() - 1).next_prime(), field.prime());
    }
}

#[test]
fn roots_are_found_or_refused() {
    let (field, mut random) = (smooth_primes().next().unwrap(), Random::default());
    let ring = Polynomials(field);
    let mut roots: Vec<u64> = (0..300).map(|_| field.random(&mut random)).collect();
    let split = ring.with_roots(&roots).unwrap();
    let mut found = ring.distinct_roots(&split, &mut random).unwrap().unwrap();
    found.sort_unstable();
    roots.sort_unstable();
    assert_eq!(found, roots);
    let repeated = ring.with_roots(&[1, 2, 2]).unwrap();
    assert_eq!(ring.distinct_roots(&repeated, &mut random), Ok(None));
}
