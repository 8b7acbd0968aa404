% Gleyse's thesis, part A, chapter 4: what the two methods cost in the singular case.

write "The circular method works on polynomials in c of degree 2^k*n";
for n := 2:5 do
   write "n = ", n, ": ", for each g in schur_constants(sub(x = c*x, x^n + 3*x + 1), x) collect deg(g, c);

write "The digits in the denominator of its c0 more than double with each degree";
procedure digits_of n; if n < 10 then 1 else 1 + digits_of floor(n/10)$
for n := 2:7 collect digits_of den min circular_bounds(x^n + 3*x + 1, x);

write "The leading terms of the thesis's counts of operations: n, circular, Marden and Cohn";
for n := 2 step 2 until 10 do write {n, round(20/9*n^2*4^n), 3*n^2};

write "The chapter's example: the Cohn transform of the self-reciprocal factor, and c0 for the other";
p := (x^2 + 1)*(x^3 - 9*x + 1)$
{cohn_transform(x^2 + 1, x), min circular_bounds(x^3 - 9*x + 1, x)};
{nrdupe p, nrdupm p};

write "Only Marden and Cohn's method reaches a singular case of degree 100";
nrdupm(x^100 + 3*x + 1);

end;
