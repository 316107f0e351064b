package kindred.internal.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import kindred.internal.failure.Failure;

/**
 * This process's place among those that a launcher started, as its environment tells.
 *
 * @param size the number of ranks, or {@link #UNKNOWN} where only the MPI library can tell
 * @param awaited whether the launcher needs every process to connect, whatever its command
 */
record Launch(int rank, int size, boolean awaited, Supplier<Transport> connection) {
  static final int UNKNOWN = -1;

  /** In this order, because mpirun inside a SLURM job leaves the variables of both. */
  static Optional<Launch> detect(Map<String, String> environment) {
    if (environment.containsKey("KINDRED_MPJ_RANK")) {
      return Optional.of(mpj(environment));
    }
    if (environment.getOrDefault("KINDRED_MPI", "").equalsIgnoreCase("off")) {
      return Optional.empty();
    }
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      int size = number(environment, "OMPI_COMM_WORLD_SIZE");
      return mpi(environment, "OMPI_COMM_WORLD_RANK", size, MpiLibrary.OPEN_MPI);
    }
    boolean bySrun =
        environment.containsKey("SLURM_STEP_NUM_TASKS")
            && !environment.containsKey("MPI_LOCALNRANKS")
            && environment.getOrDefault("PMIX_NAMESPACE", "slurm").startsWith("slurm");
    if (bySrun && isCommandOfShell(environment)) {
      return Optional.empty();
    }
    if (environment.containsKey("PMI_SIZE")) {
      return mpi(environment, "PMI_RANK", number(environment, "PMI_SIZE"), MpiLibrary.MPICH);
    }
    if (environment.containsKey("PMI_PORT")) {
      return mpi(environment, "PMI_ID", UNKNOWN, MpiLibrary.MPICH);
    }
    if (environment.containsKey("PALS_RANKID")) {
      return mpi(environment, "PALS_RANKID", UNKNOWN, MpiLibrary.MPICH);
    }
    int tasks = bySrun ? number(environment, "SLURM_STEP_NUM_TASKS") : UNKNOWN;
    if (environment.containsKey("PMIX_RANK")) {
      return mpi(environment, "PMIX_RANK", tasks, MpiLibrary.ANY);
    }
    return tasks > 1 ? mpi(environment, "SLURM_PROCID", tasks, List.of()) : Optional.empty();
  }

  /**
   * Whether srun's task is not Kindred but a shell or a script, with no other task to solve with. A
   * task can join MPI only once, and the other tasks of an interactive shell never do.
   */
  private static boolean isCommandOfShell(Map<String, String> environment) {
    int task = number(environment, "SLURM_TASK_PID");
    if (number(environment, "SLURM_STEP_NUM_TASKS") == 1) {
      return task != ProcessHandle.current().pid();
    }
    return environment.containsKey("SLURM_PTY_PORT")
        && ProcessHandle.of(task).filter(Launch::hasOnlyOptions).isPresent();
  }

  /** That tells an interactive shell from one that was given a script or a command. */
  private static boolean hasOnlyOptions(ProcessHandle process) {
    ProcessHandle.Info info = process.info();
    return info.command().isPresent()
        && Arrays.stream(info.arguments().orElse(new String[0]))
            .allMatch(word -> word.startsWith("-"));
  }

  private static Launch mpj(Map<String, String> environment) {
    int rank = number(environment, "KINDRED_MPJ_RANK");
    int size = number(environment, "KINDRED_MPJ_SIZE");
    String server = environment.getOrDefault("KINDRED_MPJ_SERVER", "");
    String address = environment.getOrDefault("KINDRED_MPJ_LISTEN", "localhost");
    return new Launch(
        rank,
        size,
        true,
        () -> {
          MpjRun.followLauncher();
          return new MpjTransport(rank, size, server, address);
        });
  }

  private static Optional<Launch> mpi(
      Map<String, String> environment, String rankVariable, int size, List<String> usual) {
    String chosen = environment.getOrDefault(MpiLibrary.VARIABLE, "");
    List<String> libraries = chosen.isEmpty() ? usual : List.of(chosen);
    int rank = number(environment, rankVariable);
    if (size != UNKNOWN) {
      return Optional.of(new Launch(rank, size, false, () -> connect(libraries, size, size)))
          .filter(_ -> 0 <= rank && rank < size);
    }
    int onThisHost =
        Math.max(number(environment, "MPI_LOCALNRANKS"), number(environment, "PALS_LOCAL_SIZE"));
    int least = Math.max(rank + 1, onThisHost);
    return Optional.of(
        new Launch(
            Math.max(rank, 0), UNKNOWN, false, () -> connect(libraries, least, Integer.MAX_VALUE)));
  }

  /** A library that does not go with the launcher silently makes each process a world of one. */
  private static Transport connect(List<String> libraries, int least, int most) {
    if (libraries.isEmpty()) {
      throw Failure.io(
          "srun started %s tasks that cannot reach each other. Add --mpi=pmix for Open MPI or --mpi=pmi2 for MPICH, or set KINDRED_MPI=off for separate runs."
              .formatted(least));
    }
    MpiLibrary library = MpiLibrary.load(libraries);
    Transport transport = new MpiTransport(library);
    if (transport.size() < least || transport.size() > most) {
      transport.close();
      throw Failure.io(
          "The launcher started %s ranks, but %s sees %s: it belongs to another MPI. Set %s to the library of this launcher, or KINDRED_MPI=off for separate runs."
              .formatted(
                  (least == most ? "" : "at least ") + least,
                  library.name(),
                  transport.size(),
                  MpiLibrary.VARIABLE));
    }
    return transport;
  }

  private static int number(Map<String, String> environment, String variable) {
    try {
      return Integer.parseInt(environment.getOrDefault(variable, ""));
    } catch (NumberFormatException notALaunchersValue) {
      return UNKNOWN;
    }
  }
}
