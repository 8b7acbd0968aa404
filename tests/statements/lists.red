% marden --format linear
l := {a, b, {c, d}}$
0 . 1 . rest l; append(l, {1}, {2}); reverse l; part(l, -1, 1); part(l, 2) := 9; l;
b member l; map(~w^2, {1, x}); map(sqrt, mat((4, 8))); select(~w = 1, {1, 2, 1});
select(deg(~w, x) > 1, x^3 + x^2*y + x); sort({sqrt 2, 1, 3/2}, >);
part(a*b^2 - c, 1, 2, 0); arglength(x/y); part(a + b, 0) := *;
(x = 2) + (y = 3); sub({x = y, y = x}, {x^2 = y}); sin {0, x};
