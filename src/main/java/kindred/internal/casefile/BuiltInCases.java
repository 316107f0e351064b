package kindred.internal.casefile;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;

/** The case files and meshes that come with Kindred, under the system property kindred.home. */
public final class BuiltInCases {
  static final String EXTENSION = ".toml";

  private BuiltInCases() {}

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (String file : list(cases(), EXTENSION)) {
      names.add(nameOf(Path.of(file)));
    }
    return names;
  }

  /** The text of a built-in case. Its first line is a comment that describes it. */
  public static String text(String name) {
    return TextFile.read(file(name));
  }

  static Path file(String name) {
    Optional<Path> file = find(name);
    if (file.isEmpty()) {
      throw Failure.input(
          "There is no built-in case '" + name + "'" + Names.choices(name, names()));
    }
    return file.get();
  }

  static Optional<Path> find(String name) {
    return Names.match(name, names()).map(match -> cases().resolve(match + EXTENSION));
  }

  /** A case is named after its file. */
  static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  static Path mesh(Value name) {
    Path meshes = home().resolve("meshes");
    return meshes.resolve(name.oneOf(list(meshes, ".msh")));
  }

  private static List<String> list(Path directory, String extension) {
    List<String> names = new ArrayList<>();
    String[] files = directory.toFile().list();
    for (String file : files == null ? new String[0] : files) {
      if (file.endsWith(extension)) {
        names.add(file);
      }
    }
    Collections.sort(names);
    return names;
  }

  private static Path cases() {
    return home().resolve("cases");
  }

  private static Path home() {
    String home = System.getProperty("kindred.home");
    if (home != null) {
      return Path.of(home).toAbsolutePath();
    }
    // The jar is in lib/ of the archive, or in target/ of a checkout.
    try {
      URI jar = BuiltInCases.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return Path.of(jar).resolve("../..").normalize();
    } catch (URISyntaxException | FileSystemNotFoundException _) {
      return Path.of("").toAbsolutePath();
    }
  }
}
