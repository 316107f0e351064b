/** The ranks of a run and the messages between them, over threads, native MPI or MPJ Express. */
package kindred.internal.parallel;
