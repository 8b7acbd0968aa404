% In which wedge about the negative real axis is a backward differentiation formula stable?
% On y' = lambda*y with the step h, put mu = h*lambda.

procedure absolutely_stable(n, mu);
   stable((for j := 1:n sum g^(n - j)*(g - 1)^j/j) - mu*g^n, g, closed unit_disk)$

for n := 1:3 do
   write "BDF", n, if every({x, -infinity, 0}, y, absolutely_stable(n, x + i*y))
      then " is A-stable" else " is not A-stable";

write "A point of the left half-plane at which BDF3 fails";
witness(x < 0 and not absolutely_stable(3, x + i*y));

% The ray mu = -r*(1 + i*u) has the slope u.
procedure steepest n; second second ranges(every({r, 0, infinity}, absolutely_stable(n, -r*(1 + i*u))), u)$

write "The tangent of BDF3's angle, exactly";
steepest 3;

write "The angles in degrees";
tangents := for n := 3:6 collect steepest n$
on rounded; precision 8$
for each tangent in tangents collect atan(tangent)*180/pi;

end;
