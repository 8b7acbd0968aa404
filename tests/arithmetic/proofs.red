% marden --format linear --keep-going
% Zeros that constants hide, and powers that must keep their branch.
zero := log 4 - 2*log 2$
{deg(zero*x^2 + x, x), solve(zero*x^2 + x = 1, x), divide(x^2, zero*x^2 + x, x), if zero then 1 else 0};
nullspace mat((log 4, log 2), (2, 1));
mateigen(mat((log 4, 1), (0, 2*log 2)), x);
if cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) = 1/2 and cos(acos(1/3)/2)^2 = 2/3 then 1 else 0;
{abs exp(i), abs(1 + sqrt i), repart sqrt(3 + 4*i), conj exp(i), floor(100*sin 1)};
{sub(u = 2*pi, sqrt(e^(i*u))), sub(u = 2*pi, v = 1/2, (e^(i*u))^v), log(e^(7*i))};
{sub(x = -1, y = 2, w = 1/2, (x^y)^w), sub(x = -1, sqrt(x^(1/3))), sub(x = -1, y = -1, sqrt(sqrt(x)*y))};
sub(x = -8, x^(1/2)*x^(1/3));
sub(x = i, y = i, (x^2 + 1)/(y^2 + 1));
1/(sin(1)^2 + cos(1)^2 - 1);
1/mat((log 4, log 2), (2, 1));
log zero;
on rounded$ exp(-10^10); 0.5^(10^10); off rounded$
% An index, an order or a count is no residue.
setmod 7$ on modular$ operator f$ l := for k := 1:9 collect mkid(a, k)$
{f(4 + 4), f(x + 8), mkid(w, 4 + 4), df(y*x^6, y, 1, x, 4 + 4), part({l}, 1, 4 + 4), last(part(l, 4 + 5) := b)};
