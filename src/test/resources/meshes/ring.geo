// The ring between the radii 1 and 2.
DefineConstant[h = 0.2];
Point(1) = {0, 0, 0};
For k In {0:1}
  Point(2 + 2 * k) = {1 + k, 0, 0, h};
  Point(3 + 2 * k) = {-1 - k, 0, 0, h};
  Circle(1 + 2 * k) = {2 + 2 * k, 1, 3 + 2 * k};
  Circle(2 + 2 * k) = {3 + 2 * k, 1, 2 + 2 * k};
  Curve Loop(1 + k) = {1 + 2 * k, 2 + 2 * k};
EndFor
Plane Surface(1) = {2, 1};
Physical Curve("inner") = {1, 2};
Physical Curve("outer") = {3, 4};
Physical Surface("gas") = {1};
