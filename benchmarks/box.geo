// The square [-1, 1]^2, on which scripts/benchmark solves the circular Sod problem.
DefineConstant[h = 0.025];
Point(1) = {-1, -1, 0, h};
Point(2) = { 1, -1, 0, h};
Point(3) = { 1,  1, 0, h};
Point(4) = {-1,  1, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
