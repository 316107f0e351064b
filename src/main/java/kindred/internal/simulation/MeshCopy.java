package kindred.internal.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import kindred.internal.casefile.Case;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.DurableFile;

/**
 * The copy of a user's mesh in an output directory, with which the run can be repeated or continued
 * wherever the directory goes. Its name comes from its contents, so it never has to be replaced.
 */
final class MeshCopy {
  static final Pattern NAMES = Pattern.compile("mesh-[0-9a-f]{16}(\\.[a-z0-9]+)?");

  private static final int HASH_BYTES = 8;

  /** The file that each copy is made from, by the copy's name. The case names the first. */
  private final Map<String, Path> sources = new LinkedHashMap<>();

  private final Case given;

  /** Reads the mesh's files, and writes nothing. */
  MeshCopy(Case given) {
    this.given = given;
    List<Path> files = given.ownMeshFiles();
    String stem = files.isEmpty() ? "" : "mesh-" + hash(files);
    files.forEach(file -> sources.put(stem + extension(file), file));
  }

  /** The resolved case, naming the copy that lies beside it. */
  String resolvedCase() {
    return sources.isEmpty()
        ? given.resolved()
        : given.resolvedWithMesh(sources.keySet().iterator().next());
  }

  boolean includes(Path file) {
    return sources.containsKey(String.valueOf(file.getFileName()));
  }

  void writeTo(Path directory) {
    sources.forEach(
        (name, source) -> {
          if (!Files.exists(directory.resolve(name))) {
            DurableFile.copy(source, directory.resolve(name));
          }
        });
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.matches("(?s).*\\.[a-z0-9]+") && !name.endsWith(Disk.UNFINISHED)
        ? name.substring(name.lastIndexOf('.'))
        : "";
  }

  private static String hash(List<Path> files) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
    for (Path file : files) {
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw Disk.failure("read", file, e);
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
  }
}
