% marden --format linear
m := mat((1, 2), (3, x));
m^2 - trace m*m + det m*m^0; 1/m; m/m; tp mat((1, 0));
cofactor(m, 1, 2); df(m, x); length m;
matrix hilbert(5, 5);
for j := 1:5 do for k := 1:5 do hilbert(j, k) := 1/(j + k - 1);
det hilbert; hilbert^(-1)*mat((1), (0), (0), (0), (0));
% A zero that only the radical's square reveals.
rank mat((1, sqrt 2), (sqrt 2, 2)); rank mat((1, i), (i, -1));
nullspace {{1, 2, 3, 4}, {5, 6, 7, 8}};
mateigen(mat((2, -1, 1), (0, 1, 1), (-1, 1, 1)), eta);
mateigen(mat((0, 1), (2, 0)), eta);
% Factors that only the radicals split.
mateigen(mat((sqrt 2, 1), (0, sqrt 2)), eta);
mateigen(mat((sqrt 2, 0), (0, -sqrt 2)), eta);
mateigen(mat((i, 1), (0, 2*i)), eta);
