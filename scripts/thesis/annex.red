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
  begin
    if length constant <= longest
      then write "gamma(", k, ") = ", constant
      else write "gamma(", k, ") has ", length constant, " terms.";
    on factor;
    write "gamma(", k, ") = ", constant;
    off factor
  end$

for n := 1:5 do
  begin scalar iterate;
    iterate := generic n;
    write "Degree ", n, ": ", iterate;
    for k := 1:n do
      << iterate := schur(iterate, n - k + 1);
         show_constant(k, gamk iterate) >>
  end$

end;
