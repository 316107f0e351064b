package kindred.internal.simulation;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs besides its case.
 *
 * @param checkpoint the file to continue from
 * @param resume whether to continue from the newest sound checkpoint in the output directory
 * @param walltime the seconds within which the process must have ended
 * @param startNanos when the wall time began, by {@link System#nanoTime}
 * @param signalled whether this process was asked to stop
 */
public record RunOptions(
    Destination destination,
    @Nullable Path checkpoint,
    boolean resume,
    double walltime,
    long startNanos,
    BooleanSupplier signalled) {}
