% For which gains is a sampled control loop stable?
%
% The plant 1/(s*(s + 1)) is driven through a zero-order hold and sampled once a second. This is its
% pulse transfer function, with a = exp(-1).

procedure sampled a; (a*z + 1 - 2*a)/((z - 1)*(z - a))$

write "The conditions on the gain k, for any a";
stability_conditions(closed_loop(sampled a, k), z);

write "The poles for every gain, with a = 0.3679";
plant := sampled 0.3679$
root_count_table(closed_loop(plant, k), z, k);

write "One sample of delay in the controller narrows the range";
stable_range(closed_loop(plant, k/z), z, k);

write "The gains for which every mode shrinks by a fifth or more in each sample";
stable_range(closed_loop(plant, k), z, k, disk(0, 0.8));

write "The margins with a gain of 1, the second in degrees";
on rounded; precision 6$
gain_margin(plant, z);
phase_margin(plant, z);

end;
