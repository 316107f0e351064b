// A disk of unstructured triangles, for Thacker's bowl.
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1.8};
Mesh.MeshSizeMax = 0.2;
