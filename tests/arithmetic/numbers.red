% marden --format linear
% Word-sized integers overflow without loss.
2^63 - 1; 2^63; -2^63 - 1; 3037000500*3037000500; (-2^63)/(-1); -(-2^63);
7/21; (2/3)^(-2); 2^3^2; .5 + 1.25e-3; 2x^2y;
floor(-7/2); ceiling(-7/2); round(-5/2); fix(-7/2); -7 mod 3; remainder(10^30, 7);
max(1, {5/2, 2}); min(a, 2, 3); sign(-3*a); abs(-2*a/3);
factorial 25; binomial(40, 20); binomial(x, 3); nextprime(2^64);
factorize 360; factorize(2^64 + 1); factorize(-10/3); factorize(1000003^3*999983^2);
