// A cylinder of diameter 1, in a far field of radius 50, with small triangles in its wake.
DefineConstant[h = 0.07];
Point(1) = {0, 0, 0};
For k In {0:1}
  Point(2 + 2 * k) = {0.5 * 100^k, 0, 0};
  Point(3 + 2 * k) = {-0.5 * 100^k, 0, 0};
  Circle(1 + 2 * k) = {2 + 2 * k, 1, 3 + 2 * k};
  Circle(2 + 2 * k) = {3 + 2 * k, 1, 2 + 2 * k};
  Curve Loop(1 + k) = {1 + 2 * k, 2 + 2 * k};
EndFor
Plane Surface(1) = {2, 1};
Physical Curve("cylinder") = {1, 2};
Physical Curve("farfield") = {3, 4};
Physical Surface("gas") = {1};

Field[1] = MathEval;
Field[1].F = Sprintf("%g*min(2.4*sqrt(x^2 + y^2) - 0.2, 1.5 + 0.3*abs(x) + 2.5*sqrt(max(0, abs(x - 6) - 6)^2 + max(0, abs(y) - 1)^2))", h);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
