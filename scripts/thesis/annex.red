% The annex of Gleyse's thesis: the Schur constants of the generic real polynomial
%
%     p0 + p1*x + ... + pn*x^n,    n = 1 to 5,
%
% with their irreducible factors. The k-th constant is the constant term of the k-th Schur
% transform. The thesis reaches the third constant of degree 5; this goes on to the fifth.

% A constant with more terms than this is shown by its factors alone.
longest := 50$

procedure generic n;
  for k := 0:n sum mkid(p, k)*x^k$

procedure show_constant(k, constant);
  if length constant <= longest then
    << write "gamma(", k, ") = ", constant;
       on factor;
       write "         = ", constant;
       off factor >>
  else
    << write "gamma(", k, ") has ", length constant, " terms. It is the product of these powers:";
       for each pair in factorize constant do write "  power ", second pair, " of ", first pair >>$

for n := 1:5 do
  begin scalar iterate;
    iterate := generic n;
    write "Degree ", n, ": ", iterate;
    for k := 1:n do
      << iterate := schur(iterate, n - k + 1);
         show_constant(k, gamk iterate) >>
  end$

end;
