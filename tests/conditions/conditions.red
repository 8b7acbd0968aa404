% marden --format linear --keep-going
% Classical eliminations
eliminate some(x,a*x^2+b*x+c=0);
eliminate some(x,y,x^2+y^2=1 and y=a*x+b);
eliminate stable(z^2+a*z+b,z,closed unit_disk);
eliminate some(v,stable(s^3+v*s^2+(w-5*v-13)*s+w,s,left_half_plane));
eliminate some(x,x^2=y and x>sqrt 2);
eliminate(x/y>=1);
% Conditions are values, and `sub` leaves a bound name alone.
c:=x>0 and not(y<1 or x=y);
if sub(x=2,y=3,c) then yes else no;
q:=every({x,0,a},x^2<y);
sub(x=1,q);
if sub(a=1,y=2,q) then yes else no;
eliminate sub(y=x,q);
% Without an order beside it, `=` compares forms as before.
procedure same(u,v); u=v or u=-v$
if same(x,y) then yes else no;
% Beside a condition that is stored or returned, it is a condition.
both:=x=2 and c;
procedure above u; u>1$
both:=above x and x=2;
% Angles, arcs, moduli and roots
ranges(every({th,0,pi/2},a*cos th+sin th>0),a);
ranges(every({th,0,2*pi},a+sin(th/2)>=0),a);
every(a,b,cos(a+b)=cos a*cos b-sin a*sin b);
ranges(every(th,abs(1-v+v*exp(i*th))<=1),v);
ranges(abs(x-1)<sqrt x,x);
witness(x^2=2 and y>x);
witness(x^2+y^2<0);
% Refusals
if c then yes else no;
if q then yes else no;
every(x,sin x<x);
every(x,exp x>0);
every(x,x);
every({x,1},x>0);
ranges(x>y,x);
eliminate(x+i>0);
