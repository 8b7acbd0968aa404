% marden --format linear --legacy-comments ;
array f(2), c(5);
share n;
%a comment of the 1980s,
 which runs on;
factorize(-2*x*(x - 1)^2, f, 0);
for k := 0:3 collect f(k);
coeff(x^2/2 + 3, x, c); c(2);
n := 20$ symbolic(sqrt n);
flag := true$ if flag eq true then yes;
end;
never read (
