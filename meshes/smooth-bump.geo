// A channel whose floor is y = 0.0625 exp(-25 x^2).
DefineConstant[h = 0.12];
For k In {0:300}
  x = (k - 150) / 100;
  Point(100 + k) = {x, 0.0625 * Exp(-25 * x^2), 0};
EndFor
Point(1) = {1.5, 0.8, 0};
Point(2) = {-1.5, 0.8, 0};
Spline(1) = {100:400};
Line(2) = {400, 1};
Line(3) = {1, 2};
Line(4) = {2, 100};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("floor") = {1};
Physical Curve("exit") = {2};
Physical Curve("roof") = {3};
Physical Curve("inlet") = {4};
Physical Surface("gas") = {1};

Field[1] = MathEval;
Field[1].F = Sprintf("%g*(0.3 + sqrt(x^2 + y^2))", h);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
