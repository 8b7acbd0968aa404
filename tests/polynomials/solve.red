% marden --format linear
solve(a*x^2 + b*x + c, x); solve(x^3 = 1, x); solve(x^5 - x - 1, x);
solve(x^2 = a, x); solve(2*x^2 = 1, x); sub(first solve(x^3 = a, x), x^6);
solve((x - 1)^2*(x + 2)*x, x); root_multiplicities;
solve((x^2 + 1)/(x + i), x); solve({x^2 = 1, x^3 = 1}, x); solve(1, x); solve(0, x);
solve({x + y = 3, x - y = a}, {x, y}); solve({x + y = 1}, {x, y}); solve({x + y = 1, x + y = 2}, {x, y});
solve({sqrt 2*x + 2*y = 0, x + sqrt 2*y = 1}, {x, y});
solve({(a*x + y)/(z - 1) - 3, y + b + z, x - y}, {x, y, z});
