% marden --format linear
factorize(12*x^2 - 12); factorize(x^6 - 1); factorize(x^2/4 - 1); factorize(-x^2*y^2); factorize(1 - x);
% Signs follow the printed order, not the order in which names were first seen.
factorize(zeta^2 - alpha^2); num(1/(zeta - alpha)); korder zeta; factorize(zeta^2 - alpha^2); korder nil;
square_free(4*(x^2 - 1)*(x + 2)^2);
on ifactor; factorize(12*x^2 - 12); off ifactor;
decompose(sub(x = x^2 - 3*x, x^3 + x + 1)); decompose((a + 2*i*b)^2 + i); decompose(x^4 + x);
