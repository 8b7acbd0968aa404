% Where does a chemical steady state start to oscillate? At a Hopf point two eigenvalues of the
% Jacobian cross the imaginary axis.

% The Jacobian of the rates, at a steady state.
procedure jacobian(rates, species, steady_state);
   begin scalar n;
      n := length species;
      matrix slopes(n, n);
      for row := 1:n do for column := 1:n do
         slopes(row, column) := sub(steady_state, df(part(rates, row), part(species, column)));
      return slopes
   end$

write "The Brusselator";
rates := {a - (b + 1)*x + x^2*y, b*x - x^2*y}$
steady_state := {x = a, y = b/a}$
sub(steady_state, rates);
j := jacobian(rates, {x, y}, steady_state);

write "It is stable while these are positive, so the Hopf point is b = 1 + a^2";
stability_conditions(j, s, left_half_plane);
root_count_table(sub(a = 3/2, j), s, b, left_half_plane);

write "Selkov's model of glycolysis with a = 1/10 has two Hopf points for b > 0";
rates := {-x + y/10 + x^2*y, b - y/10 - x^2*y}$
j := jacobian(rates, {x, y}, {x = b, y = b/(1/10 + b^2)})$
root_count_table(j, s, b, left_half_plane);

write "Goodwin's loop of three enzymes, whose product inhibits the first with Hill exponent n";
% At the steady state x = y = z = 1 the inhibition 2/(1 + z^n) has the slope -n/2.
j := jacobian({1 - n/2*(z - 1) - x, x - y, y - z}, {x, y, z}, {x = 1, y = 1, z = 1})$
char_poly(j, s);
stable_range(j, s, n, left_half_plane);

end;
