% marden --format linear --keep-going
f := (x +
      1;
1 + * 2;
if a = 1 write a;
a := 1
b := 2;
l := [1, 2];
if a == 1 then b;
begin go to nowhere end;
% a comment that
  runs on: and on;
write "the session goes on";
