// A channel of unstructured triangles, for the flows of shallow water in one dimension.
h = 1/3;
Point(1) = {0, 0, 0, h};
Point(2) = {25, 0, 0, h};
Point(3) = {25, 0.55, 0, h};
Point(4) = {0, 0.55, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("left") = {4};
Physical Curve("right") = {2};
Physical Curve("banks") = {1, 3};
Physical Surface("water") = {1};
