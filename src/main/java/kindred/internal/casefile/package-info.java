/** Reads and validates a case file, and turns it into a mesh, a problem and a scheme. */
package kindred.internal.casefile;
