package kindred.internal.parallel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;

/** This process's place among those that a launcher started, as its environment tells. */
record Launch(int rank, int size, Supplier<Transport> connection) {
  /** In this order, because mpirun inside a SLURM job leaves the variables of both. */
  static Optional<Launch> detect(Map<String, String> environment) {
    if (environment.containsKey("KINDRED_MPJ_RANK")) {
      return Optional.of(mpj(environment));
    }
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      return mpi(environment, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", MpiLibrary.OPEN_MPI);
    }
    if (environment.containsKey("PMI_SIZE")) {
      return mpi(environment, "PMI_RANK", "PMI_SIZE", MpiLibrary.MPICH);
    }
    if (!environment.containsKey("SLURM_STEP_NUM_TASKS")) {
      return Optional.empty();
    }
    if (environment.containsKey("PMIX_RANK")) {
      List<String> either =
          Stream.concat(MpiLibrary.OPEN_MPI.stream(), MpiLibrary.MPICH.stream()).toList();
      return mpi(environment, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", either);
    }
    // A lone task without MPI, such as an interactive shell, is an ordinary process.
    return mpi(environment, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", List.of())
        .filter(launch -> launch.size > 1);
  }

  private static Launch mpj(Map<String, String> environment) {
    int rank = number(environment, "KINDRED_MPJ_RANK");
    int size = number(environment, "KINDRED_MPJ_SIZE");
    String server = environment.getOrDefault("KINDRED_MPJ_SERVER", "");
    return new Launch(
        rank,
        size,
        () -> {
          MpjRun.followLauncher();
          return new MpjTransport(rank, size, server);
        });
  }

  private static Optional<Launch> mpi(
      Map<String, String> environment,
      String rankVariable,
      String sizeVariable,
      List<String> usual) {
    String chosen = environment.getOrDefault(MpiLibrary.VARIABLE, "");
    List<String> libraries = chosen.isEmpty() ? usual : List.of(chosen);
    int size = number(environment, sizeVariable);
    return Optional.of(
            new Launch(number(environment, rankVariable), size, () -> connect(libraries, size)))
        .filter(launch -> 0 <= launch.rank && launch.rank < size);
  }

  private static Transport connect(List<String> libraries, int size) {
    if (libraries.isEmpty()) {
      throw Failure.io(
          "srun started "
              + size
              + " tasks that cannot reach each other. Add --mpi=pmix for Open MPI or --mpi=pmi2 for MPICH.");
    }
    MpiLibrary library = MpiLibrary.load(libraries);
    Transport transport = new MpiTransport(library);
    if (transport.size() != size) {
      transport.close();
      throw Failure.io(
          "The launcher started %s ranks, but %s sees %s: it belongs to another MPI. Set %s to the library of this launcher."
              .formatted(size, library.name(), transport.size(), MpiLibrary.VARIABLE));
    }
    return transport;
  }

  private static int number(Map<String, String> environment, String variable) {
    try {
      return Integer.parseInt(environment.getOrDefault(variable, ""));
    } catch (NumberFormatException notALaunchersValue) {
      return -1;
    }
  }
}
