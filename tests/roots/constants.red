% marden --format linear --keep-going
% Root location with irrational constants. The roots are known from the factors.
root_count((z^2 - sqrt(2)*z + 1)^3*(z^200 - sqrt(3)*z + 1/3), z);
root_count((z^2 - 2*cos(1)*z + 1)^2*(z - sqrt(2)/2)*(z - exp(i))*(z - 2*sin(1/2)), z);
root_count(for k := 1:7 product (s^2 + 2*cos(k*pi/14)*s + 1), s, left_half_plane);
root_count((z - 1/pi - i*sqrt(1 - 1/pi^2))*(z - sqrt(1 - 1/pi^2)), z);
root_count((log 4 - 2*log 2)*z^3 + 2*z - 1, z);
root_count((z - exp(-1))*(z - 1/2)*(z - 1/4), z, disk(0, exp(-1)));
root_count((s + sqrt 2 + i)*(s + 2)*(s + 1), s, half_plane(-sqrt 2));
root_count((z - sqrt 2)*(z - 1/2)*(z - 3), z, homographic_region(0, sqrt 2, 1, 0));
root_count((z - pi - i)*(z - 1)*(z - 4)^2, z, homographic_region(1, 0, 1, -2*pi));
roots((x - sqrt 2)^2*(x^2 + pi)*(x - exp(i)));
real_roots((x - sqrt 2)^2*(x^2 + pi)*(x - exp(i))*x);
{nrdupm((z - pi)*(z - 1/pi)*(z - 1)), nrdop, nrcup, nrscdop};
{nrdupm((z - pi)*(z - 1/pi)*(z - log 2), z), nrdop, nrcup, nrscdop};
{nrdupe(z^2 - sqrt(2)*z + 1), schelin_count((z - pi)*(z - 1/pi), z), stathme((s - sqrt 2)/(s + pi)^3, s)};
r := real_root(x^3 - pi*x - 1, x, 3)$ {r^3 - pi*r, floor(1000*r)};
root_count_table((z^2 - sqrt(2)*z + 1)*(z - k*sqrt 2), z, k);
root_count_table(z^2 - k*pi*z + 1, z, k);
stable_range(z - k*exp(i) - 1/2, z, k);
stable_range(s^2 + 3*s + k, s, k, half_plane(-1/sqrt 2));
stability_conditions(s^2 + 2*zeta*sqrt(k)*s + k, s, left_half_plane);
stability_conditions(s + 1 + i*sqrt(k), s, left_half_plane);
stability_conditions(g - 1 + v*(1 - exp(-i*th)), g);
recip(z + exp(i*u), 1, z);
marden_transform(x^3 - pi*x + 1, x);
explain(z^2 - sqrt(2)*z + 1, z);
stability_conditions(p, z);
