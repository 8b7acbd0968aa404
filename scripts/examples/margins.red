% How much gain, phase and delay can a continuous loop take?

plant := 1/(s*(s + 1)*(s + 2))$

write "The stable gains, by Routh's table";
explain(closed_loop(plant, k), s, routh);

write "The gains that keep the damping ratio above 1/2";
stable_range(closed_loop(plant, k), s, k, sector(1/2));

write "A controller that cancels an unstable pole does not remove it";
stable_range(closed_loop(1/(s - 1), k*(s - 1)/(s + 2)), s, k, left_half_plane);

write "Delayed feedback steadies an oscillator, in a window of delays";
stable_range(s^2 + 1 + exp(-tau*s)/2, s, tau, left_half_plane);

write "With a gain of 2: the gain margin, the phase margin in degrees, and the delay margin";
on rounded; precision 6$
gain_margin(2*plant, s, left_half_plane);
phase_margin(2*plant, s, left_half_plane);
delay_margin(2*plant, s);

end;
