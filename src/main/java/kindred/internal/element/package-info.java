/** Reference elements: bases, quadrature and their matrices. */
package kindred.internal.element;
