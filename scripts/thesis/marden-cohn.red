% The method of Marden and Cohn, written in the language itself.
%
% count_roots(p) gives {inside, on, outside}: the roots of p, with multiplicity, relative to the
% unit circle. p is a polynomial in x with rational or Gaussian-rational coefficients.
% The built-in nrdupm does the same, and root_count does it much faster.

realvalued x$

% The roots of mirror p are those of p, reflected in the circle.
procedure mirror p;
  conj(sub(x = 1/x, p))*x^deg(p, x)$

procedure monic p;
  begin scalar leading;
    leading := lcof(p, x);
    return p*conj leading/(leading*conj leading)
  end$

% On the circle p and mirror p have the same modulus. So by Rouche's theorem this combination
% has as many roots inside as whichever of the two has the larger weight. Its degree is lower.
procedure schur_step p;
  conj(coeffn(p, x, 0))*p - lcof(p, x)*mirror p$

% Marden's multiplier, for a p whose end coefficients have the same modulus. All its roots lie
% outside, and two Schur steps later the degree has fallen.
procedure marden_multiplier p;
  begin scalar transform, q, b;
    transform := schur_step p;
    q := 1;
    while coeffn(transform, x, q) = 0 do q := q + 1;
    b := -conj coeffn(transform, x, q);
    return x^q + 2*b/max(abs repart b, abs impart b)
  end$

% The number of roots in the open disk.
procedure inside p;
  begin scalar n, transform, constant;
    n := deg(p, x);
    if n = 0 then return 0;
    p := monic p;
    transform := schur_step p;
    constant := coeffn(transform, x, 0);
    if constant > 0 then return inside transform;
    if constant < 0 then return n - on_circle p - inside transform;
    % Cohn: a polynomial that is its own mirror has as many roots inside as its derivative has outside.
    if transform = 0 then return inside mirror df(p, x);
    return inside schur_step(marden_multiplier p*p)
  end$

% The roots that p shares with its mirror lie on the circle, or in pairs with one inside.
procedure on_circle p;
  begin scalar shared;
    shared := gcd(p, mirror p);
    return deg(shared, x) - 2*inside shared
  end$

procedure count_roots p;
  begin scalar within, upon;
    on complex;
    within := inside p;
    upon := on_circle p;
    off complex;
    return {within, upon, deg(p, x) - within - upon}
  end$

examples :=
  {16*x^3 - 24*x^2 - 15*x - 2,         % regular at every step
   x^3 - 9*x + 1,                      % needs Marden's multiplier
   x^4 + 3*x^3 + 2*x^2 + 3*x + 1,      % its own mirror: needs Cohn's theorem
   x^5 - 8*x^3 + x^2 - 9*x + 1,        % needs both
   i*x^5 + 2*x + i + 1}$

for each p in examples do write p, ":  ", count_roots p;

end;
