// A periodic channel with triangles and quadrilaterals, overlapping groups and an inner line.
// The channel-* files come from it: gmsh -2 -format msh22 (or msh41), with and without -bin, and
// -part 2 for channel-41-binary.msh.
DefineConstant[incomplete = 0];
Mesh.SecondOrderIncomplete = incomplete;
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {0, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {2, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 5}; Line(4) = {5, 6};
Line(5) = {1, 4}; Line(6) = {2, 5}; Line(7) = {3, 6};
Transfinite Curve{1:7} = 3;
Curve Loop(1) = {1, 6, -3, -5}; Plane Surface(1) = {1};
Curve Loop(2) = {6, 4, -7, -2}; Plane Surface(2) = {2};
Transfinite Surface{2};
Recombine Surface{2};
Periodic Curve{7} = {5} Translate{2, 0, 0};
Physical Curve("walls") = {1:4};
Physical Curve("lower wall") = {-1, 2};
Physical Curve("left") = {5};
Physical Curve("middle") = {6};
Physical Curve("right") = {7};
Physical Surface("fluid") = {1, 2};
Physical Surface("triangles") = {1};
