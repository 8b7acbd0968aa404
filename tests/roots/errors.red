% marden --format linear --keep-going
% Wrong arguments to the root-location functions.

root_count(0, x);
root_count(x^2 + a, x);
root_count(x - 4*atan(1/2)/pi - 4*atan(1/3)/pi, x);
root_count(sqrt(x) + 1, x);
root_count(x, i);
root_count(x, x, unit_circle);
root_count(x, x, disk(0, -1));
root_count(x, x, homographic_region(1, 2, 2, 4));
nrdupe(x^12 + 3*x + 1);
schelin_count(x + i, x);
explain(x, x, hurwitz);
stathme(1/(s - 1), s);
stathme(s, s);
schur(x^3, 2);
marden_transform(x^2 + 3*x + 1, x);
marden_transform(x + 2, x);
roots(x^2 - 2, x, 0);
real_root(y^2 + 1, y, 1);
root_count_table(x + y + z, x, y);
root_count_table(x + y, x, x);
plot_stability(x + a + b, x, {a, 1, 0}, {b, 0, 1}, "empty.svg");
plot_roots(x, x, "roots.png");
homographic(x^2, x, sqrt(2), 2, 1, sqrt(2));
quadratic_divide(x^3, x, x, 1);
comroot(5, y);
sylvester(2, 3, x);
stalley_reduce(sin(a)*y + 1, y, {a}, v, u);
stalley_reduce(y^2 + a*y + u1, y, {a}, v, u);
stalley_exponential({{1, {2, 3}, 0}, {1, {5, 7}, 1}, {1, {11, 13}, 2}}, {w, z}, y, v, u);
stalley_exponential({{1, {2}, 0}, {1, {5, 7}, 1}}, {w, z}, y, v, u);
setmod 7$
on modular;
root_count(x + 2, x);
