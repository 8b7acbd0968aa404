% All the PID controllers that stabilise a plant with a zero in the right half-plane.

plant := (s^3 - 4*s^2 + s + 2)/(s^5 + 8*s^4 + 32*s^3 + 46*s^2 + 46*s + 17)$
works := stable(closed_loop(plant, kp + ki/s + kd*s), s, left_half_plane)$

write "One controller";
witness works;

write "The proportional gains for which there is any";
ranges(some(ki, kd, works), kp);

write "With kp = 1 and no derivative term";
ranges(sub(kp = 1, kd = 0, works), ki);

% For one kp, the set of the other two gains is a polygon.
plot_condition(sub(kp = 1, works), {ki, -1, 8}, {kd, -9, 6}, "pid.svg");

end;
