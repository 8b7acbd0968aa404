% Does one steering controller keep a city bus on its track at every load and speed?
%
% The data are those of Ackermann's track-guided bus: the mass m over the road's adhesion is from
% 9950 to 32000 kg, and the speed v from 1 to 20 m/s.

plant := (607600*m*v^2*s^2 + 3886*10^8*v*s + 4803*10^7*v^2)
   /(s^3*(m^2*v^2*s^2 + 1075000*m*v*s + 16630*m*v^2 + 269*10^9))$
controller := (2348*s^2 + 10940*s + 9375)/(s^3 + 50*s^2 + 1250*s + 15630)$

procedure on_whole_box(gain, region);
   if every({m, 9950, 32000}, {v, 1, 20}, stable(closed_loop(plant, gain*controller), s, region))
      then yes else no$

write "Stable on the whole box: ", on_whole_box(1, left_half_plane);
write "With every mode decaying faster than exp(-t/10): ", on_whole_box(1, half_plane(-1/10));
write "With a tenth of the gain: ", on_whole_box(1/10, left_half_plane);

write "A load and a speed at which a tenth of the gain fails";
witness(m = 32000 and v >= 1 and v <= 20
   and not stable(closed_loop(plant, controller/10), s, left_half_plane));

end;
