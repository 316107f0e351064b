// Double Mach reflection: a shock runs along x into a ramp that starts at the origin.
DefineConstant[h = 0.0235];
Point(1) = {-0.2, 0, 0, h};
Point(2) = {0, 0, 0, h};
Point(3) = {3, 1.7, 0, h};
Point(4) = {3, 2.2, 0, h};
Point(5) = {-0.2, 2.2, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Physical Curve("inflow") = {5};
Physical Curve("outflow") = {3};
Physical Curve("wall") = {1, 2, 4};
Physical Surface("fluid") = {1};
