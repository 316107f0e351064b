// A unit square whose triangles shrink twentyfold towards one corner and towards a point inside.
Point(1) = {0, 0, 0, 0.01};
Point(2) = {1, 0, 0, 0.2};
Point(3) = {1, 1, 0, 0.2};
Point(4) = {0, 1, 0, 0.2};
Point(5) = {0.7, 0.6, 0, 0.01};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Point{5} In Surface{1};
Mesh.Algorithm = 5;
