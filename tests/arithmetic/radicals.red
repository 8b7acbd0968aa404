% marden --format linear
sqrt 20; sqrt(-8); sqrt(9/2); sqrt 6 - sqrt 2*sqrt 3; 8^(2/3); (-8)^(1/3); (1 + sqrt 2)^10;
x^(1/2)*x^(1/3); (x^(1/6))^2; x/sqrt x; (w/z^2)^(1/3); sqrt(x^2 + 2*x + 1); sqrt(x/y); sqrt(x^2)^2;
(i^(2/3))^(1/2); (-i*sqrt 3)^(1/3);
(1 + i)^100; 1/i; conj(1/(1 + 2*i)); reimpart((a + i)^2); abs(3 + 4*i);
e^x*e^(y - x); e^(x/2)^2; 2^(n + 1); exp(i*pi); log(e^x);

% Comparison is exact, however the number is written.
procedure order_of(a, b); if a < b then less else if a = b then same else more$
order_of(sqrt(5 + 2*sqrt 6), sqrt 2 + sqrt 3);
order_of(sqrt(5 + 2*sqrt 6), sqrt 2 + sqrt 3 + 10^(-100));
order_of((2 + sqrt 5)^(1/3) + (2 - sqrt 5)^(1/3), 1);
order_of(e^(pi*sqrt 163), 640320^3 + 744);
order_of(-infinity, sqrt 2);
floor(10^30*sqrt 2); floor(sqrt(3 + 2*sqrt 2) - sqrt 2);

on rationalize;
1/(1 + sqrt 2); 1/(2^(1/3) + 1); x/(sqrt x + i);
