% marden --format latex
p := -(x + 1)^2/(2*y); alpha1*speed^10 - pi*sqrt 2; e^(x/2)*abs y; x^(1/3);
{x = 1, sin(theta)^2}; mat((1, 2), (3, x));
write "50% of $x_1 \end{document}: ", 1/2;
a!$b;
on rounded; 10^(-20)/3;
