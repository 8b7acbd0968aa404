% A recursive filter for images, with the denominator d(z1, z2) in the two unit delays, is stable
% when d has no zero with both |z1| <= 1 and |z2| <= 1. By Huang's theorem it is enough to test
% z2 = 0, and z1 on the unit circle.

procedure is_stable_2d d;
   stable(sub(z2 = 0, d), z1, outside_unit_disk)
   and every(th, stable(sub(z1 = exp(i*th), d), z2, outside_unit_disk))$

write "One filter: ", if is_stable_2d(1 + z1/2 + z2/2 + z1*z2/4 + z1^2/4 + z2^2/4) then stable else unstable;

write "The filters 1 + a*z1 + b*z2";
eliminate is_stable_2d(1 + a*z1 + b*z2);

write "The range of a mixed term";
ranges(is_stable_2d(1 + z1/2 + z2/4 + c*z1*z2), c);

end;
