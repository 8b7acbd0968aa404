% When is the model X(t) = f1*X(t-1) + ... + fp*X(t-p) + noise stationary?
% Exactly when every zero of 1 - f1/z - ... - fp/z^p is inside the unit circle.

procedure characteristic weights; 1 - for k := 1:length weights sum part(weights, k)/z^k$

write "AR(2): these must be positive, which is the stationarity triangle";
stability_conditions(characteristic {f1, f2}, z);

write "AR(3)";
stability_conditions(characteristic {f1, f2, f3}, z);

write "A fitted AR(4) model: its roots {inside, on, outside}, and the roots themselves";
fitted := characteristic {1.34, -0.65, 0.12, 0.11}$
root_count(fitted, z);
roots(fitted, z, 4);

write "Weights that add up to 1 give a unit root, which rounding errors would put on either side";
root_count(characteristic {0.7, 0.2, 0.1}, z);

write "The range of a seasonal weight at lag 12 beside f1 = 0.6 and f2 = -0.3";
stable_range(1 - 0.6/z + 0.3/z^2 - f12/z^12, z, f12);

end;
