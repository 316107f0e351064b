/** The command line: thin commands over the other packages. */
package kindred.internal.cli;
