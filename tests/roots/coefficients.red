% marden --format linear
% Denominators, i and radicals in the coefficients. Each line that ends in "= 0" checks an identity.

root_count(x^2 - sqrt(2)*x + 1, x);
root_count(sub(y = real_root(y^2 + y - 1, y, 2), x^3 - x^2 + y), x);
root_count((x - 1/2)/(1 + i), x);
roots(z^2 = -1);
roots(7);
real_root((y^2 - 2)*(y - 1)^2, y, 2);
real_root((y^2 - 2)*(y - 1)^2, y, 3);

procedure expanded factors; for each pair in factors product first(pair)^second(pair)$
for each p in {x^3/2 + a*x + b/3, x^2 + i*a*x + b, x^2/a + x + b, x^3 + sqrt(2)*a*x + b, x^4 + 2, x^2 + a*x + 1} do
   write for k := 1:deg(num p, x) collect expanded part(schur_factors(p, x), k) - part(schur_constants(p, x), k), " = 0";
schur_factors(x^2 + 2, x);
last schur_factors(2*x^20 + 4, x);

p := (2 + i)*x^3/3 + a*x + 1/b$
write horner(p, x, c + i*sqrt(2)) - sub(x = c + i*sqrt(2), p), " = 0";
write taylor_shift(p, x, i/c) - sub(x = x + i/c, p), " = 0";
write homographic(p, x, 1, c, i, 2) - (i*x - 1)^3*sub(x = (c - 2*x)/(i*x - 1), p), " = 0";
parts := keizur_split(p, x, h, q)$
write keizur_eliminant(p, x, h) - det sylvester(second parts, first parts, q), " = 0";

stability_conditions(x^2 + sqrt(2)*x + a, x);
stability_conditions(2*x - 1, x);
stability_conditions(x^2 + a, x, left_half_plane);
root_count_table(y*x^2 + x + 1, x, y, left_half_plane);
stalley_reduce(y + c/y + k*a, y, {a, c}, v, u);
stalley_exponential({{1, {a, 1}, 0}, {1, {a*b*c, c}, 1}, {1, {a*b^2*d, d}, 2}}, {w, z}, y, v, u);
stalley_exponential({{1, {1, 1}, 0}, {1, {2, sqrt(2)}, 1}, {1, {3, sqrt(3)}, 2}}, {w, z}, y, v, u);
