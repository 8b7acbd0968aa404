% Schwarz, Behandlung von Polynomen, Teil 4: Horner's schemes.

write "8.1. The simple scheme at 0.001";
% Erratum: the polynomial is printed with -5, but the computation uses +5.
value := horner(3*x^4 - 2*x^2 + 2*x + 5, x, 0.001);

write "8.2. The complete scheme gives the Taylor coefficients";
f := a4*x^4 + a3*x^3 + a2*x^2 + a1*x + a0$
horner_table(f, x, a);
taylor_shift(x^3 - 2*x + 5, x, 2);

write "8.3. The double-row scheme divides by x^2 + p*x + q ...";
quadratic_divide(f, x, p, q);

write "... and so evaluates a real polynomial at 1 + 2i in real arithmetic";
remainder_there := second quadratic_divide(x^3 - 2*x + 5, x, -2, 5);
{sub(x = 1 + 2*i, remainder_there), horner(x^3 - 2*x + 5, x, 1 + 2*i)};

write "8.4. A complex polynomial, directly and with 2 by 2 matrices for the numbers";
horner(i*x^2 + 1, x, 1 + i);
mat((0, -1), (1, 0))*mat((1, -1), (1, 1))^2 + mat((1, 0), (0, 1));

% Listing 12: software compensation of a type J thermocouple.

% The voltage of a junction at theta degrees Celsius, near room temperature.
junction := -0.7500434400e-6 + 50.5321995e-6*theta + 23.48050017e-9*theta^2$

% The temperature for a voltage u against a junction at 0 degrees.
temperature := -0.3595568424 + 19750.87948*u - 175116.5425*u^2 + 18212965.58*u^3
   - 2831128435*u^4 + 271508383300*u^5 - 13.8014121e12*u^6 + 379.24384326e12*u^7
   - 5.371925517e15*u^8 + 30.840255439e15*u^9$

% The reference channel reads a tenth of the reference junction's temperature.
procedure measured(u_thermo, u_reference);
   horner(temperature, u, u_thermo + horner(junction, theta, 10*u_reference))$

millivolts := {0, 1, 4, 10, 20, 40}$
degrees := for each reading in millivolts collect round(100*measured(reading/1000, 2.5))/100$

on rounded;
precision 15$
write "The value of 8.1 is ", value;
write "Type J, with the reference junction at 25 degrees";
for k := 1:length millivolts do write part(millivolts, k), " mV: ", part(degrees, k), " degrees";
off rounded;

write "The compensation rises from 0 to 43 mV: its slope has no zero there";
for each zero in real_roots(df(temperature, u), u, 5) join if rhs zero >= 0 and rhs zero <= 0.043 then {zero} else {};

end;
