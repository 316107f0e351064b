// A cylinder of diameter 1 with 32 edges, in a far field of radius 20.
Point(1) = {0, 0, 0};
For k In {0:1}
  radius = 0.5 * 40^k;
  Point(2 + 2 * k) = {radius, 0, 0, radius * Pi / 15.9};
  Point(3 + 2 * k) = {-radius, 0, 0, radius * Pi / 15.9};
  Circle(1 + 2 * k) = {2 + 2 * k, 1, 3 + 2 * k};
  Circle(2 + 2 * k) = {3 + 2 * k, 1, 2 + 2 * k};
  Curve Loop(1 + k) = {1 + 2 * k, 2 + 2 * k};
EndFor
Plane Surface(1) = {2, 1};
Physical Curve("cylinder") = {1, 2};
Physical Curve("far") = {3, 4};
Physical Surface("gas") = {1};
Field[1] = MathEval;
Field[1].F = "0.2*sqrt(x^2 + y^2)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
