/** The distribution of residuals to nodes, inside the domain and on its boundary. */
package kindred.internal.residual;
