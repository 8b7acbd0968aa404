% marden --format linear --keep-going
procedure inner u; 1/u$
procedure outer u; inner(u - 1)$
outer 1;
outer(1, 2);
facterize(x^2 - 1);
diff(x, x);
if x > 0 then 1;
deg(1/x, x);
array v(2); v(3);
y := y + 1$ y;
clear y; {1, 2} + 1;
1/mat((1, sqrt 2), (sqrt 2, 2));
mat((1, 2))*mat((1, 2));
first {};
on facter;
rederr {"no root for", x^2};
write "the session goes on";
