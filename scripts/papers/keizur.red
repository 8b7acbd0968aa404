% Keizur, Constructive methods for finding a root of certain algebraic equations with real coefficients.

write "Appendix C";
f := y^6 - 24*y^3 + 196*y^2 - 336*y + 288;

write "Dividing by y^2 + q leaves P*y + R, and P and R have no common root";
% Erratum: R is printed as q^2 - 196q + 288. The determinant below it has the right coefficients.
at_zero := keizur_split(f, y, 0, q);
det sylvester(second at_zero, first at_zero, q);
% The paper's determinant gives P the formal degree 2, which changes the sign.
sub(h = 0, keizur_eliminant(f, y, h));

write "The Taylor coefficients c0, ..., c6 at h, and the split by (y - h)^2 + q";
horner_table(f, y, h);
split := keizur_split(f, y, h, q);

write "The eliminant has degree 15";
eliminant := keizur_eliminant(f, y, h);
% Erratum: only 13 linear factors are printed. Those for h = 3/2 + i/2 and 3/2 - i/2 are missing.
on complex;
factorize eliminant;
off complex;

write "Each of its three real roots gives a pair of roots of f";
for each mean in real_roots(eliminant, h) do
   begin scalar parts, common, q0;
      parts := sub(mean, split);
      common := gcd(first parts, second parts);
      q0 := rhs first solve(common, q);
      write mean, ": {P, R} = ", parts;
      write "   q = ", q0, ", so y = ", {rhs mean + sqrt(-q0), rhs mean - sqrt(-q0)}
   end;
comroot(f, y);

write "The tower for a quartic climbs until the degree is odd";
f := y^4 + y + 1$
first_level := keizur_eliminant(f, y, h)$
second_level := keizur_eliminant(first_level, h, h1)$
{deg(f, y), deg(first_level, h), deg(second_level, h1)};

write "The top has a real root; so has the first level already, which is all that comroot needs";
real_roots(second_level, h1, 6);
real_roots(first_level, h, 6);
comroot(f, y, 30);

write "So degree 8 is within reach, where the tower would be 8, 28, 378, 71253";
comroot(y^8 + y^3 + 2, y, 30);

end;
