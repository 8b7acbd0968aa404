% Von Neumann's analysis: a scheme is stable when no Fourier mode grows, at any wave number th.
% c is the Courant number and r the diffusion number.

procedure no_growth factor_g; every(th, stable(g - factor_g, g, closed unit_disk))$

write "Upwind";
eliminate no_growth(1 - c*(1 - exp(-i*th)));

write "Forward in time and centred in space";
eliminate no_growth(1 - i*c*sin th);

write "Lax and Wendroff";
eliminate no_growth(1 - i*c*sin th - c^2*(1 - cos th));

write "Advection with diffusion";
eliminate no_growth(1 - i*c*sin th - 2*r*(1 - cos th));

write "Leapfrog, where a double root on the circle grows too";
ranges(every(th, stable(g^2 + 2*i*c*sin(th)*g - 1, g, marginal unit_disk)), c);

write "The wave equation on a staggered grid, by its amplification matrix";
w := 2*i*c*sin(th/2)$
ranges(every(th, stable(mat((1, w), (w, 1 + w^2)), g, marginal unit_disk)), c);

write "Lax and Wendroff in two dimensions";
eliminate every(a, b,
   abs(1 - i*c*(sin a + sin b) - c^2*(2 - cos a - cos b + sin a*sin b)) <= 1);

end;
