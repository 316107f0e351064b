/** The kinds of boundary condition, each as a function at one point. */
package kindred.internal.boundary;
