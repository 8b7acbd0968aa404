% Gleyse's thesis, the last chapter of part A: the Schur constants as functions of the coefficients.
% The chapter's annex is annex.red.

procedure generic n; for j := 0:n sum mkid(p, j)*x^j$

write "Each constant is a difference of two squares, so it has at least two factors";
iterate := schur(generic 3, 3)$
gamk schur(iterate, 2) - (gamk(iterate)^2 - coeffn(iterate, x, 2)^2);

write "Formula (1): the k-th constant of degree n >= 2k - 1 is that of degree 2k - 1, renamed";
procedure third_constant n; gamk schur(schur(schur(generic n, n), n - 1), n - 2)$
third_constant 7 - sub(p3 = p5, p4 = p6, p5 = p7, third_constant 5);

write "The factors that the constants share, for degree 4";
for each factors in schur_factors(generic 4, x) do write factors;

write "Past the annex: {terms, multiplicity} for each factor of the constants of degree 7";
for each factors in schur_factors(generic 7, x) do
   write for each pair in factors collect {length first pair, second pair};

end;
