% marden --format linear
df(x^3*y^2, x, 2, y); df(1/(x^2 + 1), x); df(sqrt(x^2 + 1), x); df(x^n, x); df(log sin x, x); df(2^x, x);
operator f; df(f(x, y), y, x, y); at_one := sub(x = 1, df(f(x), x));
for all u let f(u) = u^3; at_one;
depend y, x; df(y^2, x, 2); nodepend y, x; df(y^2, x);
sin(x + pi/2); cos(5*pi/6); atan(-1);
