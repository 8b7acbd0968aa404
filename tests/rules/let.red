% marden --format linear
let x^3 = 0; (1 + x)^1000; clear x^3;
let a*b = c; a^5*b^7*w; clear a*b;
let 2*l + m = n; l; clear l;
match a^2*c = z; a^2*c*x + a^2*c^2; clear a^2*c;
a^2 := 2; (1 + a)^3; clear a^2;

operator g;
for all n such that fixp n and n > 0 let g(n) = n*g(n - 1);
g(0) := 1$ g(5) + g(x);
for all n such that fixp n and n > 0 clear g(n); g(5);

for all u let sin(u)^2 + cos(u)^2 = 1; cos(y)^4;
for all u clear sin(u)^2 + cos(u)^2; cos(y)^2;

% The right side is evaluated when the rule is used, and a local when the rule is made.
let d = k + 1; k := 1$ d; k := 2$ d; clear d, k;
procedure nilpotent(u, n); let u^n = 0$ nilpotent(y, 2); (1 + y)^4; clear y^2;

weight x = 1, y = 2; wtlevel 2; (1 + x + y)^3; clear x, y;

% A rule or an assigned value comes before a built-in function.
let last(~n) => 10*n when fixp n; last 2; last {a, b};
