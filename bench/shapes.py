"""Inputs away from the core workloads, to show where a method falls off a cliff."""

from jobs import dense, divide, factor, gcd, multiply, random_univariate, resultant, sparse, swinnerton_dyer, univariate


def alike(job, count, make, *size):
    """A job on `count` random polynomials of one size."""
    return lambda draw: job(*(make(draw, *size) for _ in range(count)))


ALL = {
    "multiply: degree 3000, 1000 bits": alike(multiply, 2, random_univariate, 3000, 1000),
    "multiply: dense, 2 variables": alike(multiply, 2, dense, 2, 150),
    "multiply: dense, 20 variables": alike(multiply, 2, dense, 20, 4),
    "multiply: sparse, 25 variables": alike(multiply, 2, sparse, 25, 1000, 5),
    "multiply: sparse, degree 5000": alike(multiply, 2, sparse, 3, 1500, 5000),
    "multiply: sparse, 1000 bits": alike(multiply, 2, sparse, 5, 700, 9, 1000),
    "multiply: lopsided": lambda draw: multiply(sparse(draw, 6, 5, 9), dense(draw, 6, 20, 1)),
    "divide: degree 20000": alike(divide, 2, random_univariate, 20000),
    "divide: dense, 2 variables": alike(divide, 2, dense, 2, 100),
    "divide: sparse, 25 variables": alike(divide, 2, sparse, 25, 700, 5),
    "divide: sparse, 1000 bits": alike(divide, 2, sparse, 5, 500, 9, 1000),
    "divide: lopsided": lambda draw: divide(sparse(draw, 6, 5, 9), dense(draw, 6, 18, 1)),
    "gcd: degree 10000": alike(gcd, 3, random_univariate, 5000),
    "gcd: degree 1000, 2000 bits": alike(gcd, 3, random_univariate, 500, 1000),
    "gcd: dense, 2 variables": alike(gcd, 3, dense, 2, 60),
    "gcd: dense, 2000 bits": alike(gcd, 3, dense, 3, 8, 125),
    "gcd: sparse, 25 variables": alike(gcd, 3, sparse, 25, 100, 5),
    "gcd: sparse, degree 3000": alike(gcd, 3, sparse, 3, 30, 1500),
    "gcd: sparse, 2000 bits": alike(gcd, 3, sparse, 5, 60, 8, 1000),
    "gcd: long, short cofactors": lambda draw: gcd(*(sparse(draw, 7, terms, 10) for terms in (8, 8, 5000))),
    "gcd: short, long cofactors": lambda draw: gcd(*(sparse(draw, 7, terms, 10) for terms in (5000, 5000, 8))),
    "factor: degree 2000": alike(factor, 2, random_univariate, 1000),
    "factor: degree 180, 3000 bits": alike(factor, 3, random_univariate, 60, 1000),
    "factor: 200 linear factors": alike(factor, 200, random_univariate, 1),
    "factor: 200 quartic factors": alike(factor, 200, random_univariate, 4, 8),
    "factor: Swinnerton-Dyer, degree 256": lambda draw: factor(univariate(swinnerton_dyer(8).coeffs())),
    "factor: dense, 2 variables": alike(factor, 2, dense, 2, 40),
    "factor: dense, 4 variables": alike(factor, 2, dense, 4, 12),
    "factor: dense, 2000 bits": alike(factor, 2, dense, 3, 8, 125),
    "factor: sparse, 20 variables": alike(factor, 2, sparse, 20, 30, 3),
    "factor: sparse, degree 300": alike(factor, 2, sparse, 3, 8, 150),
    "factor: sparse, degree 2000": alike(factor, 2, sparse, 2, 6, 1000),
    "factor: sparse, 2000 bits": alike(factor, 2, sparse, 4, 20, 6, 1000),
    "factor: repeated": lambda draw: factor(*(f"{sparse(draw, 5, 12, 4)}^{times}" for times in (1, 2, 3))),
    "factor: lopsided": lambda draw: factor(sparse(draw, 7, 4, 5), sparse(draw, 7, 3000, 10)),
    "resultant: degree 300": alike(resultant, 2, random_univariate, 300),
    "resultant: dense, 6 variables": alike(resultant, 2, dense, 6, 3),
    "resultant: dense, 1000 bits": alike(resultant, 2, dense, 2, 8, 125),
    "resultant: sparse, 4 variables": alike(resultant, 2, sparse, 4, 6, 5),
    "resultant: lopsided": lambda draw: resultant(dense(draw, 3, 30), dense(draw, 3, 2)),
}
