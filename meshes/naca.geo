// The NACA 0012 of unit chord, with a closed trailing edge, in a far field of the given radius.
DefineConstant[h = 0.03, radius = 100];
samples = 80;
For k In {0:samples}
  // With x = s^2 the thickness is a polynomial in s.
  s = Sin(Pi / 2 * k / samples);
  half = 0.6 * s * (0.2969 - s * (0.1260 + s^2 * (0.3516 - s^2 * (0.2843 - 0.1036 * s^2))));
  Point(100 + k) = {s^2, half, 0};
  If (k > 0 && k < samples)
    Point(100 - k) = {s^2, -half, 0};
  EndIf
EndFor
Spline(1) = {100 + samples, 101 - samples:100 + samples};
Point(1) = {0, 0, 0};
Point(2) = {radius, 0, 0};
Point(3) = {-radius, 0, 0};
Circle(2) = {2, 1, 3};
Circle(3) = {3, 1, 2};
Curve Loop(1) = {2, 3};
Curve Loop(2) = {1};
Plane Surface(1) = {1, 2};
Physical Curve("airfoil") = {1};
Physical Curve("farfield") = {2, 3};
Physical Surface("gas") = {1};

// Triangles grow with the distance from the nose, from the tail and from the chord.
Field[1] = MathEval;
Field[1].F = Sprintf("%g*min(min(0.15 + 8*sqrt(x^2 + y^2), 0.25 + 8*sqrt((x - 1)^2 + y^2)), 0.7 + 8*sqrt(max(0, abs(x - 0.5) - 0.5)^2 + y^2))", h);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
