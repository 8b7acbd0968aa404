% marden --format linear
on complex;
(1 + 2*i)*x + 3 - i; 1/(1 + i); (x^2 + 1)/(x + i); 1/(2*i*x + 2);
(x^3 - 7*x^2 + x - 7)/(x^2 + (3 + i)*x + 3*i); 2 + 2*i;
gcd(x^2 + 1, i*x - 1); factorize(x^4 - 1); factorize(2*x^2 + 2*y^2); factorize(i*x^2 + 2*x - i);
