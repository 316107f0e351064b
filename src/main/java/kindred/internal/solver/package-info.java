/** Puts a scheme together for a problem, starts it, and accepts or refuses each step. */
package kindred.internal.solver;
