// A cylinder of diameter 1 with 32 edges, in a far field of radius 20. Nothing fixes the circulation
// of an inviscid flow around it, so the mesh is symmetric about both axes.
Point(1) = {0, 0, 0};
For k In {0:3}
  Point(10 + k) = {0.5 * Cos(k * Pi / 2), 0.5 * Sin(k * Pi / 2), 0};
  Point(20 + k) = {20 * Cos(k * Pi / 2), 20 * Sin(k * Pi / 2), 0};
  Line(30 + k) = {10 + k, 20 + k};
EndFor
For k In {0:3}
  next = (k + 1) % 4;
  Circle(10 + k) = {10 + k, 1, 10 + next};
  Circle(20 + k) = {20 + k, 1, 20 + next};
  Curve Loop(1 + k) = {30 + k, 20 + k, -(30 + next), -(10 + k)};
  Plane Surface(1 + k) = {1 + k};
EndFor
Transfinite Curve{10:13, 20:23} = 9;
Transfinite Curve{30:33} = 17 Using Progression 1.26;
Transfinite Surface{1, 3} Left;
Transfinite Surface{2, 4} Right;
Physical Curve("cylinder") = {10:13};
Physical Curve("far") = {20:23};
Physical Surface("gas") = {1:4};
