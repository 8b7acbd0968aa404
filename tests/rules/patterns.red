% marden --format linear
operator f, h;
r := {f(0) => 1, f(~n) => n*f(n - 1) when numberp n};
f(4) + f(x) where r; f(4); let r; f(4); clearrules r; f(4);
let a = 2; a where a => 4; a; clear a;
x + y where first solve({x + y = 3, x - y = 1}, {x, y});
log(2*a*b) where log(~u*~v) => log u + log v;
f(x + y + 1) where f(~u + ~v) => f(u)*f(v);
{f(x), f(3*x)} where f(~~c*x) => c;
x^2 + x^5 where x^~n => h(n);
f(sin x) where f(~g(~u)) => {g, u};
cos(x)^3 where {cos(~u)*cos(~v) => (cos(u + v) + cos(u - v))/2, cos(~u)^2 => (1 + cos(2*u))/2};

linear f; f(a*x^2 + b, x);
antisymmetric h; h(b, a); h(a, a);
odd k; k(-x); k(0);
