% marden --format linear
p := 10*x + 8$
setmod 7$ on modular;
p; (x + 1)^7; 3/5; -1; 2^(10^20); (x^2 + 3)/(x + 2); gcd(x^2 + 3, 2*x + 4);
factorize(x^4 + 1); factorize(3*x^7 + 3); solve(x^2 = 2, x); remainder(x^3, 2*x + 1);
% Exponents, indices and counters are not reduced.
coeffn(x^(4 + 4), x, 4 + 4); length for k := 1:9 collect k;
1/mat((1, 2), (3, 4)); rank mat((1, 2), (4, 1));
on balanced_mod; 6*x + 4;
off modular; p;
