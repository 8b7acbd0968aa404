% How many bits do the coefficients of a narrow IIR filter need?
%
% A sixth-order Butterworth low-pass filter with its cut-off near 1/60 of the sampling rate. Its poles
% crowd near z = 1, where rounding the coefficients of one long denominator moves them far.

% The analogue sections s^2 + damping*s + 1, carried over by s = 19*(z - 1)/(z + 1).
procedure section damping;
   begin scalar p;
      p := num sub(s = 19*(z - 1)/(z + 1), s^2 + damping*s + 1);
      return p/lcof(p, z)
   end$
sections := for each damping in {0.517638, 1.414214, 1.931852} collect section damping$
direct := for each p in sections product p$

% Rounds each coefficient to the given number of bits after the point.
procedure quantised(p, bits); for k := 0:deg(p, z) sum round(coeffn(p, z, k)*2^bits)/2^bits*z^k$

write "The poles {inside, on, outside} the unit circle";
write "exact: ", root_count(direct, z);
for bits := 6 step 2 until 24 do
   write bits, " bits: direct form ", root_count(quantised(direct, bits), z),
      ", cascade ", root_count(for each p in sections product quantised(p, bits), z);

write "How far the coefficient of z^3 alone may be off";
stable_range(direct + error_3*z^3, z, error_3);

end;
