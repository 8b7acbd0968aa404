% Gleyse's thesis, part B: counting roots by Sturm sequences and Cauchy indices.
% Where the thesis stops with an unknown count, these tables go on to the answer.

write "I. A regular case";
% From q(7,2) on, some fractions of the thesis are not in lowest terms: that one has the factor 73.
explain(x^9 - 1.1*x^8 + 1.12*x^7 - 1.232*x^6 + 2.084*x^5 - 2.2924*x^4 + 1.075648*x^3
   - 1.1832128*x^2 + 1.07910544*x - 1.187015984, x, sturm_schelin);

write "II.1. A zero Sturm constant";
% The polynomial of this example is missing from the scanned thesis. This one has R = s.
explain(x^3 - 2*x^2 + 3*x, x, sturm_schelin);

write "II.2.1. A zero Sturm iterate";
explain((4*x^4 + 17*x^2 + 4)/6, x, sturm_schelin);

write "II.2.2. A singular iterate that is not constant";
explain(x^6 + x^4 + x + 1, x, sturm_schelin);

procedure count_each(polynomials);
   for each p in polynomials do write schelin_count(p, x), " in the open disk: ", p$

write "III.1. Gear's polynomials";
% Erratum: the thesis prints 3 for the degrees 5 and 6. Each has 4 roots inside.
count_each {(5*x^2 - x + 2)/6, (7*x^3 + 7*x^2 - 5*x + 3)/12,
   (47*x^4 - 13*x^3 + 47*x^2 - 33*x + 12)/60,
   (37*x^5 + 37*x^4 - 53*x^3 + 67*x^2 - 38*x + 10)/60,
   (319*x^6 - 101*x^5 + 529*x^4 - 731*x^3 + 634*x^2 - 290*x + 60)/420};

write "III.2. Examples to compare with part A";
count_each {x^9 - 1.099999*x^8 + 1.12*x^7 - 1.231999*x^6 + 2.083999*x^5 - 2.2924*x^4
      + 1.075647*x^3 - 1.183212*x^2 + 1.079105*x - 1.187701,
   2*(3*x^6 + 13*x^4 + 16*x^2 + 4)/3, (4*x^6 + 17*x^4 + 20*x^2 + 4)/2,
   2*(x^3 - 9*x + 1)/3, 2*(x^3 - x^2 + x + 2)/3, x^4 + 2};

write "IV. Roots on the unit circle";
explain(2*(x^5 - 8*x^3 + x^2 - 9*x + 1)/3, x, sturm_schelin);

write "The table of central coefficients, for mirror pairs r*w and w/r with aj = r + 1/r";
procedure pairs n; for j := 1:n product (x^2 - mkid(a, j)*mkid(w, j)*x + mkid(w, j)^2)$
for n := 1:3 do write "degree ", 2*n, ": ", coeffn(pairs n, x, n);

% The closing conjecture is true in every degree. On the circle a self-reciprocal polynomial is a real
% function times a rotating factor, and the central coefficient is that function's mean. A function
% without zeros keeps one sign, so its mean is not zero.
write "With the central coefficient y = 0 there are roots on the circle";
root_count_table(x^6 + 2*x^5 + y*x^3 + 2*x + 1, x, y);

end;
