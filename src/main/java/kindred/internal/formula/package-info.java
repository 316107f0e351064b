/** Users' formulas: parsed, differentiated, bounded and compiled to code that only computes. */
package kindred.internal.formula;
