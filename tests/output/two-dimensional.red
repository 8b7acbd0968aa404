p := (x + y + 2)^5;
2*(3*x^6 + 13*x^4 + 4)/3; -3/4; x^(1/3)*e^(x^2);
m := mat((1/2, x^2), (0, -1));
{x^2, {1, 2}};
for k := 1:5 collect (x + k)^2;
write "a quotient too long for a bar: ", (x + y)^9/(x - 1);
2^300;
linelength 40$ (x + 1)^8;
on list; (x + y)^2;
