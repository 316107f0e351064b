// The doubly periodic square [-10, 10]^2 of the moving vortex.
DefineConstant[h = 0.5];
half = 10;
Point(1) = {-half, -half, 0, h};
Point(2) = { half, -half, 0, h};
Point(3) = { half,  half, 0, h};
Point(4) = {-half,  half, 0, h};
// Opposite sides run the same way, so that one can be the other's copy.
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {4, 3};
Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4};
Plane Surface(1) = {1};
Periodic Curve{3} = {1} Translate{0, 2 * half, 0};
Periodic Curve{2} = {4} Translate{2 * half, 0, 0};
Mesh.Algorithm = 5; // Delaunay
