% Stability of linear multistep methods for y' = f(y).

% The first characteristic polynomial of the backward differentiation formula of the given order.
procedure bdf order_k; for j := 1:order_k sum z^(order_k - j)*(z - 1)^j/j$

% The root condition: no root is outside the unit circle, and those on it are simple.
procedure is_zero_stable rho;
   third root_count(rho, z) = 0 and second root_count(gcd(rho, df(rho, z)), z) = 0$

write "Zero-stability of BDF, with the roots {inside, on, outside} the unit circle";
for k := 1:7 do
   write "order ", k, ": ", root_count(bdf k, z), if is_zero_stable bdf k then " stable" else " NOT stable";

% On y' = lambda*y with the step h, a method is absolutely stable where all the roots of
% rho(z) - mu*sigma(z) are inside, for mu = h*lambda.

write "The real interval of absolute stability of Adams-Bashforth of order 3";
stable_range(z^3 - z^2 - mu*(23*z^2 - 16*z + 5)/12, z, mu);

write "Of BDF of order 3";
% At mu = 11/6 the degree drops, and the two roots that remain are inside.
stable_range(bdf 3 - mu*z^3, z, mu);

write "Of the classical Runge-Kutta method";
stable_range(z - (for j := 0:4 sum mu^j/factorial j), z, mu);

write "BDF of order 3 on the imaginary axis, mu = i*omega: it is not A-stable";
root_count_table(bdf 3 - i*omega*z^3, z, omega);

end;
