% marden --format linear
divide(x^3 + 2*x + 1, x - 1); divide(x^2, 2*x + 1); divide(x^2 + y^2, x - y, y);
remainder((x + y)*(x + 2*y), x + 3*y); remainder(2*x + y, 2); remainder(x^2/3, 2*x + 1);
remainder(for k := 0:40 sum x^k, x^2 + 1);
pseudo_divide(a*x^2 + b, c*x + 1, x); pseudo_remainder(x^2/2, x/3 + 1, x);
on rational; divide(x^2, 2*x + 1); gcd(2*x + 1, 4*x^2 - 1); off rational;
gcd(y - x, x^2 - y^2); lcm(2*x^2 - 2*y^2, 4*x + 4*y);
resultant(x/r*u + y, u*y, u); discriminant(x^3 + p*x + q, x); discriminant(x^2/2 - 1, x);
pf((x^4 + 1)/(x*(x^2 + 1)^2), x); interpol({0, 1, 8, 27}, x, {0, 1, 2, 3});
