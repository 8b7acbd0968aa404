% Paszkowski, Algorithm 6: homographic transformation of the zeros of a polynomial.
% The zeros x become (x + 1)/(x - 1), which exchanges the left half-plane and the unit disk.

examples := {
   x^6 + 4*x^5 + 4*x^4 - x^2 - 4*x - 4,
   x^4 + 47.88843*x^3 + 797.2789*x^2 + 5349.457*x + 12296.555,
   .0000248015873*x^8 + .000198412698*x^7 + .00138888889*x^6 + .00833333333*x^5
      + .0416666667*x^4 + .166666667*x^3 + .5*x^2 + x + 1}$

images := for each p in examples collect homographic(p, x)$

write "Example (i). Its zero at 1 goes to infinity, so the degree falls";
first images;

write "The coefficients of examples (ii) and (iii), from the highest power. No digit is rounded";
on rounded;
precision 20$
for each image in rest images do write reverse coeff(image, x);
off rounded;

write "Each example in the left half-plane, and its image in the unit disk";
for k := 1:3 do write {root_count(part(examples, k), x, left_half_plane), root_count(part(images, k), x)};

write "The scheme takes symbols too";
coeff(homographic(a0*x^3 + a1*x^2 + a2*x + a3, x), x);

end;
