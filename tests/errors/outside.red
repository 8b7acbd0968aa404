% marden --format linear --keep-going
int(x, x);
limit(1/x, x, 0);
load_package polydiv, groebner;
symbolic procedure f u; car u;
lisp(car l);
on fort;
noncom u;
mass p = m, k = 0;
solve({x*y = 1, x = y}, {x, y});
solve(sin x, x);
