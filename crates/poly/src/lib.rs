//! Exact multivariate polynomials and rational functions: arithmetic, gcd, factorization, resultants.
