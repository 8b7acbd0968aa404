% Gleyse's thesis, part A, chapter 3: counting roots by Marden's and Cohn's transformations.

write "4.1. Cohn's transformation may lead to Marden's";
g := cohn_transform(x^4 + 4*x^3 + 7*x^2 + 4*x + 1, x);
schur(g, 3);
% Errata: the thesis prints a quarter of this transform, and goes on with that quarter. Its second
% iterate is printed as 16*(174*x + 132), where the factor is 64.
g := marden_transform(g, x);
schur_iterates(g/4, x);

write "4.2. Cohn's transform of (x^q + 1)^k is self-reciprocal again";
factorize cohn_transform((x^2 + 1)^3, x);

write "I. A regular case";
explain(x^9 - 1.1*x^8 + 1.12*x^7 - 1.232*x^6 + 2.084*x^5 - 2.2924*x^4 + 1.075648*x^3
   - 1.1832128*x^2 + 1.07910544*x - 1.187015984, x);

write "II.1. A polynomial with a self-reciprocal factor";
explain(2*(x^5 - 8*x^3 + x^2 - 9*x + 1)/3, x);

write "II.2. A self-reciprocal polynomial";
explain((16*x^8 + 136*x^6 + 321*x^4 + 136*x^2 + 16)/24, x);

procedure count_each(polynomials);
   for each p in polynomials do write nrdupm p, " in the closed disk: ", p$

write "III.1. Rational roots";
count_each {(16*x^3 - 24*x^2 - 15*x - 2)/24, (2*x^5 + x^4 - 13*x^3 - 2*x^2 + 20*x - 8)/3};

write "III.2. No Schur constant is zero";
count_each {2*(3*x^6 + 13*x^4 + 16*x^2 + 4)/3,
   x^9 - 1.099999*x^8 + 1.12*x^7 - 1.231999*x^6 + 2.083999*x^5 - 2.2924*x^4 + 1.075647*x^3
      - 1.183212*x^2 + 1.079105*x - 1.187701};

write "III.3.1. Singular, without a self-reciprocal factor";
count_each {2*(x^3 - 9*x + 1)/3, 2*(x^3 - x^2 + x + 2)/3};

write "III.3.2. Singular, with one";
count_each {2*(x^5 - 8*x^3 + x^2 - 9*x + 1)/3};

write "III.3.3. Self-reciprocal";
count_each {2*(x^4 + 2*x^3 + 3*x^2 + 2*x + 1)/3, 2*(x^4 + 3*x^3 + 2*x^2 + 3*x + 1)/3,
   (4*x^4 + 17*x^2 + 4)/6, (4*x^6 + 21*x^4 + 21*x^2 + 4)/6,
   (16*x^8 + 136*x^6 + 321*x^4 + 136*x^2 + 16)/24};

write "IV.1. Complex coefficients: a regular case";
explain(i*x^5 + 2*x + i + 1, x);

write "IV.2.1. Complex and singular: Marden's own multiplier brings in sqrt(5)";
p := i*x^5 - (2*i + 1)*x^2 - i$
% Erratum: the thesis gives the transform the constant term 15. It is 3: the printed polynomial is
% five times the transform, and the printed constants are those of that multiple.
g := 5*marden_transform(p, x);
constants := schur_constants(g, x);
write "Their signs, found exactly: ", for each gamma_k in constants collect sign gamma_k;

write "The thesis finds them with 0.447213 in place of 1/sqrt(5)";
b := 2*(-2 - i)*0.447213$
g := num schur((x^2 + b)*p, 7);
schur_constants(g, x);

write "A real multiplier needs no square root";
explain(p, x);

write "IV.2.2. Complex and self-reciprocal";
explain((i + 1)*x^6 - i + 1, x);

end;
