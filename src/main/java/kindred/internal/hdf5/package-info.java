/** HDF5 files that all ranks write together and that each rank reads in slices. */
package kindred.internal.hdf5;
