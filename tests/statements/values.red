% marden --format linear
% A stored value follows later assignments, wherever it is stored.
operator f; array v(1);
p := x^2 + f(y)$ l := {p, {y}}$ m := mat((x, y))$ v(1) := x$
x := 3$ p; l; m; v(1);
y := z + 1$ f(z + 1) := 7$ p; l;
clear x, y, f(z + 1); p;

% A built-in's name is free as a variable, and a procedure replaces the function.
deg := 5$ deg(x^deg, x);
procedure gcd(a, b); mine$ gcd(4, 6); clear gcd; gcd(4, 6);

% Counting with `i` leaves the imaginary unit alone.
z := 1 + i$ i := 2$ z^2; clear i, z;

% Matrices are values.
n := m$ n(1, 1) := 0$ m; n;
for k := 1:2 do set(mkid(c, k), k^2); set(mkid(c, 2), 0)$ c1 + c2;
a := b := x + 1; ws^2; saveas q; q;

% What a value last evaluated to is forgotten when anything that it read changes.
p := f(u)$ f(1) := 5$ u := 1$ p; f(1) := 6$ p; clear u;
p := pi$ on rounded; p; precision 20$ p; off rounded;
% A kernel that occurs many times is evaluated once.
p := u$ for k := 1:100 do p := f(p, p); u := 1$ length p;
