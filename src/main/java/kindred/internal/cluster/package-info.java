/** Batch jobs for SLURM, and strong-scaling studies with their model. */
package kindred.internal.cluster;
