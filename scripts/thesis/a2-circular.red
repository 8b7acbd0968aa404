% Gleyse's thesis, part A, chapter 2: counting roots by the circular transformation.
%
% Erratum: the text replaces x by (1 + c0)*x. The program and both worked examples use (1 - c0)*x,
% which counts the open disk, and so do these tables.

write "I. A regular case";
explain(2*(3*x^6 + 13*x^4 + 16*x^2 + 4)/3, x, circular);

write "II.1. A polynomial with a self-reciprocal factor";
explain(2*(x^5 - 8*x^3 + x^2 - 9*x + 1)/3, x, circular);

write "II.2. A self-reciprocal polynomial";
explain((4*x^4 + 17*x^2 + 4)/6, x, circular);

procedure count_each(polynomials);
   for each p in polynomials do write nrdupe p, " in the closed disk: ", p$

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
   (4*x^4 + 17*x^2 + 4)/6};

write "Appendix: (z + 1)/(z - 1) carries the left half-plane to the unit disk";
p := (z + 1)*(z + 2)*(z - 3)*(z^2 + 4)$
homographic(p, z);
{root_count(homographic(p, z), z), root_count(p, z, left_half_plane)};

end;
