% Gleyse's thesis, part A, chapter 1: the Schur transform and what its constants count.

write "The reciprocal and the Schur transform of the generic cubic";
p := p0 + p1*x + p2*x^2 + p3*x^3$
recip(p, 3);
schur(p, 3);

write "The degree may fall by more than one while no constant is zero";
% Erratum: the thesis prints these iterates for z^4 + 4. They belong to z^4 + 2.
schur_iterates(z^4 + 2, z);
schur_iterates(z^4 + 4, z);

write "Multiplying p by a multiplies the k-th constant by a^(2^k)";
q := 2*x^3 - x^2 + 4*x + 1$
plain := schur_constants(q, x)$
scaled := schur_constants(a*q, x)$
for k := 1:3 collect part(scaled, k)/part(plain, k);

write "Marden's rule: one root inside for each negative product of the first k constants";
procedure by_marden(constants);
   begin scalar running;
      running := 1;
      return for each gamma_k in constants sum
         << running := running*gamma_k; if running < 0 then 1 else 0 >>
   end$
schur_constants(q, x);
{by_marden schur_constants(q, x), root_count(q, x)};

write "Henrici's rule: an alternating sum of n + 1 - k over the negative constants";
procedure by_henrici(constants);
   begin scalar n, alternating;
      n := length constants;
      alternating := -1;
      return for k := 1:n sum
         if part(constants, k) < 0
            then << alternating := -alternating; alternating*(n + 1 - k) >>
            else 0
   end$
by_henrici schur_constants(q, x);

write "Enestrom and Kakeya: with falling positive coefficients every constant is positive";
q := 5 + 4*x + 2*x^2 + x^3$
{schur_constants(q, x), root_count(q, x)};

write "A self-reciprocal factor is the last iterate that is not zero, up to a number";
q := (x^2 + 1)*(2*x^2 - 5*x + 2)*(x - 3)$
factorize gcd(q, recip(q, 5));
iterates := schur_iterates(q, x)$
{factorize first iterates, second iterates};

end;
