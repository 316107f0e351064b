/** Turns the bytes of users' files into text. */
package kindred.internal.text;
