// A plate from x = 0 to 1, behind a line of symmetry.
Point(1) = {-1, 0, 0};
Point(2) = {0, 0, 0};
Point(3) = {1, 0, 0};
For k In {1:3}
  Point(3 + k) = {k - 2, 1, 0};
  Line(k) = {k, 3 + k};
EndFor
Line(4) = {2, 1};
Line(5) = {2, 3};
Line(6) = {5, 4};
Line(7) = {5, 6};
Curve Loop(1) = {-4, 2, 6, -1};
Curve Loop(2) = {5, 3, -7, -2};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Transfinite Curve{1:3} = 26 Using Progression 1.33;
Transfinite Curve{4, 6} = 13 Using Progression 1.9;
Transfinite Curve{5, 7} = 51 Using Progression 1.09;
Transfinite Surface{1, 2};
Physical Curve("symmetry") = {4};
Physical Curve("plate") = {5};
Physical Curve("exit") = {3};
Physical Curve("stream") = {1, 6, 7};
Physical Surface("gas") = {1, 2};
