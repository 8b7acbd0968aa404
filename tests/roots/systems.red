% marden --format linear --keep-going
% Sectors and rectangles. The cubic has a double root at k = 2/sqrt(27).
stable_range(s^3+3*s^2+2*s+k,s,k,sector(1/2));
stable_range(s^3+3*s^2+2*s+k,s,k,closed(sector(1)));
stable_range(s^2+2*s+k,s,k,sector(cos(1)));
root_count_table(s^2+2*s+k,s,k,rectangle(-3,0,-1,1));
root_count((s+1)*(s^2+2*s+3),s,rectangle(-infinity,0,-sqrt 2,sqrt 2));
stability_conditions(s^2+a*s+b,s,all_of(half_plane(-1),disk(0,5)));
% A marginal matrix loses its Jordan block where the entry above the diagonal is zero.
stable_range(mat((1,a^2-2),(0,1)),z,a,marginal(unit_disk));
stable_range(mat((0,1,a-1,0),(-1,0,0,a-1),(0,0,0,1),(0,0,-1,0)),s,a,marginal(left_half_plane));
stable_range(z^4+a*z^2+1,z,a,marginal(unit_disk));
% An entry's pole that the characteristic polynomial does not show.
stable_range(mat((1/2,1/a),(0,1/2)),z,a);
root_count(mat((cos 1,-sin 1),(sin 1,cos 1)),z);
stability_conditions(mat((a,b),(c,d)),s,left_half_plane);
char_poly(mat((1/a,1),(2,3)),x);
% A pole of an equation is not a zero, however it is written.
root_count((s^2-2)/(s-sqrt 2)=0,s,left_half_plane);
on complex; closed_loop(1/(s+i)); off complex;
% Tables
routh_table(s^4+s^3+2*s^2+2*s+3,s);
routh_table(s^2/2+sqrt(2)*s+1,s);
jury_table((z^2+1)*(z^2-z+1),z);
explain(s^6+s^5+3*s^4+3*s^3+3*s^2+2*s+1,s,routh);
explain((s+1)*(s^2+4),s,routh);
explain(z^3-z^2+z/2+k,z,jury);
explain(z^3+2*z^2+3*z+1,z,jury);
% Margins and delays
phase_margin(1/(s+1),s,left_half_plane);
phase_margin(1/(s+2),s,left_half_plane);
phase_margin(1/(2*z-2),z);
gain_margin(2/(s-1),s,left_half_plane);
delay_margin((2*s+1)/(s+3),s);
stable_range(s+exp(-tau*s/2),s,tau,left_half_plane);
stable_range(s+i+2*exp(-tau*s),s,tau,left_half_plane);
stable_range(closed_loop(2*exp(-tau*s)/(s+1)),s,tau,left_half_plane);
% Refusals
root_count((s+1)/s^2,s,left_half_plane);
root_count(mat((x,1),(1,2)),x);
root_count(mat((k,1),(1,2)),x);
root_count(s+1,s,sector 2);
root_count(s+1,s,rectangle(1,0,0,1));
stability_conditions(s+a,s,closed left_half_plane);
routh_table(s+i,s);
gain_margin(9/(s*(s+1)*(s+2)),s,left_half_plane);
phase_margin(k/s,s,left_half_plane);
root_count(s+exp(-s),s,left_half_plane);
stable_range(s+s*exp(-tau*s)/2+1,s,tau,left_half_plane);
stable_range(s^2+s+1+s*exp(-tau*s),s,tau,left_half_plane);
stable_range(s+k*exp(-tau*s),s,tau,left_half_plane);
factor(x^2-1);
