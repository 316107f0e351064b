package kindred.internal.casefile;

import java.nio.file.Path;

/**
 * Where a setting was given.
 *
 * @param place a file and line, or a {@code --set} argument
 * @param directory what its relative paths start from
 * @param override whether it replaces what the file says
 */
record Origin(String place, Path directory, boolean override) {}
