% Stalley, An algorithm for solving certain polynomial equations with coefficient parameters.
% The paper works no example. These equations are of its two types.

write "Power type, of degree 6, with s = 3/2 and t = -1/2";
% Each term w^alpha*z^beta*y^e has alpha + s*beta = 3 + t*e.
p := y^6 + 2*w^(1/2)*z*y^2 + w^(5/2)*y - z^2$
reduction := stalley_reduce(p, y, {w, z}, v, u);
q := first reduction$
write "p/q = ", p/sub(third reduction . second reduction, q);

write "A table of the positive root v, for u1 = 0, 1/8, ..., 4, serves every w and z";
spacing := 1/8$
array stored(32);
for k := 0:32 do stored(k) := rhs first reverse real_roots(sub(u1 = k*spacing, q), v, 8);
for k := 0 step 8 until 32 collect stored(k);

% Steps I to IV of the paper, with linear interpolation in the table.
procedure looked_up(w0, z0);
   begin scalar position, k, v0;
      position := sub(w = w0, z = z0, rhs first second reduction)/spacing;
      k := floor position;
      v0 := stored(k) + (position - k)*(stored(k + 1) - stored(k));
      return v0/sub(w = w0, y = 1, rhs third reduction)
   end$

procedure solved(w0, z0); rhs first reverse real_roots(sub(w = w0, z = z0, p), y, 8)$

points := {{4, 10}, {9, 50}, {1/4, 0.4}}$
results := for each point in points collect
   {looked_up(first point, second point), solved(first point, second point)}$
on rounded;
precision 6$
for k := 1:3 do write "{w, z} = ", part(points, k), ": {from the table, solved} = ", part(results, k);
off rounded;

write "A homogeneous equation is the case s = 1, t = -1";
stalley_reduce(y^3 + w*y^2 + z^2*y + w*z^2, y, {w, z}, v, u);

write "Exponential type: 5^w + 2*60^w*2^z*y - 2205^w*7^z*y^2";
% Condition (13) holds: each first base is 5*3^e times the square of the second.
terms := {{1, {5, 1}, 0}, {2, {60, 2}, 1}, {-1, {2205, 7}, 2}}$
reduction := stalley_exponential(terms, {w, z}, y, v, u);

write "At w = 2 and z = -3 the two equations differ by the factor 5^w";
p := for each term in terms sum first term*first(second term)^w*second(second term)^z*y^third(term)$
sub(w = 2, z = -3, p)/sub(sub(w = 2, z = -3, third reduction . second reduction), first reduction);

end;
