% marden --format linear
for k := 10 step -3 until 1 collect k;
for k := 1:0 product k;
for each tail on {a, b, c} collect length tail;
for k := 1:9 join if primep k then {k};
for k := 1:5 do << write k; if k = 2 then k := 9 >>;

% `return` leaves the innermost block, through any loop.
procedure first_divisor n; begin for k := 2:n do if remainder(n, k) = 0 then return k end;
first_divisor 91;
begin scalar a; a := begin return 1 end; return a + 1 end;

procedure power_of_two n;
  begin integer p;
    p := 1;
  again: if p >= n then return p;
    p := 2*p;
    go to again
  end power_of_two;
power_of_two 1000;

procedure depth n; if n = 0 then 0 else 1 + depth(n - 1)$
depth 10000;

procedure twice(f, a); f f a$
twice(sqrt, 81);
infix near; precedence near, +; procedure near(a, b); abs(a - b) < 1$
if 1/2 near 1 then yes;
