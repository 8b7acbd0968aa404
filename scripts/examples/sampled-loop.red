% For which gains is a sampled control loop stable?
%
% The plant 1/(s*(s + 1)) is driven through a zero-order hold and sampled once a second. Its pulse
% transfer function, with a = exp(-1), is (a*z + 1 - 2*a)/((z - 1)*(z - a)).

procedure loop(a, gain, delay); z^delay*(z - 1)*(z - a) + gain*(a*z + 1 - 2*a)$

write "The conditions on the gain k, for any a";
stability_conditions(loop(a, k, 0), z);

write "The poles for every gain, with a = 0.3679";
root_count_table(loop(0.3679, k, 0), z, k);

write "One sample of delay in the controller narrows the range";
stable_range(loop(0.3679, k, 1), z, k);

write "The gains for which every mode shrinks by a fifth or more in each sample";
stable_range(loop(0.3679, k, 0), z, k, disk(0, 0.8));

end;
