/** The default shock capturing: a high-order step, blended locally with a low-order one. */
package kindred.internal.limiter;
