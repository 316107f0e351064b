/** Line charts and field pictures as PNG files, drawn with no window system and no fonts. */
package kindred.internal.plot;
