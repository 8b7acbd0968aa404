% marden --format linear
p := sqrt 2*x + 1/3$
q := sqrt i$
on rounded;
q;
p; 0.1 + 0.2; 1/3*3; 1.5*2; sqrt(2)^2 - 2; (x + 0.5)^2; 1/(2*x + 1);
pi; exp 100; sin 1; sin pi; log 2; sqrt(-2); 1e-15; 1234567.8; floor(sqrt(3)^2);
for k := 0 step 0.1 until 0.3 collect k;
s := 1$ for k := 1:1000 do s := s/2 + 1/s; s;
asin 2; on complex; asin 2; sin(1 + i); atan(1 + i); log(-1); sqrt(-7 + 24*i); sinh(i/10^30); off complex;
precision 40$ pi;
off rounded; p;
