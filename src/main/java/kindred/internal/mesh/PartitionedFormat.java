package kindred.internal.mesh;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Hdf5Reader;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.hdf5.Type;
import kindred.internal.mesh.flat.Buckets;
import kindred.internal.parallel.Ranks;
import org.jspecify.annotations.Nullable;

/** The pre-partitioned HDF5 mesh, as docs/meshes.md specifies it. */
final class PartitionedFormat {
  private static final String FORMAT = "kindred-mesh";
  private static final int VERSION = 1;
  private static final String SUMMARY = "/summary";
  private static final String STARTS = "/part_starts";
  private static final String IDS = "/elements/id";
  private static final String CORNERS = "/elements/corners";
  private static final String VERTICES = "/elements/vertices";
  private static final String FACES = "/elements/faces";
  private static final String REVERSED = "/elements/reversed";
  private static final String PATCHES = "/elements/patches";
  private static final Gson JSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .create();

  /** The stored JSON: these names are part of the format. */
  record Summary(
      int dimension,
      long elements,
      long vertices,
      long faces,
      List<List<String>> patches,
      String fingerprint,
      List<String> periodicAxes,
      List<String> periodicNames,
      @Nullable List<double[]> curves) {}

  /**
   * What is read before any element.
   *
   * @param starts each part's first row, and then the number of rows
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Header(Description description, long[] starts, long rowsChecksum) {}

  private PartitionedFormat() {}

  static void write(Path file, Description description, MeshPart mesh, int[] owners, int parts) {
    Buckets members = new Buckets(owners, parts);
    long[] starts = new long[parts + 1];
    long rowsChecksum = 0;
    for (int part = 0; part < parts; part++) {
      starts[part + 1] = members.start(part + 1);
      rowsChecksum += ElementRows.select(mesh, members.items(part)).checksum();
    }
    String summary = summary(description);
    int sides = mesh.dimension() + 1;
    Layout layout =
        new Layout(FORMAT, VERSION)
            .attribute("/", "parts", parts)
            .attribute("/", "header_checksum", checksum(summary, starts))
            .attribute("/", "rows_checksum", rowsChecksum)
            .text(SUMMARY, summary)
            .dataset(STARTS, Type.INT64, starts.length)
            .dataset(IDS, Type.INT64, owners.length)
            .dataset(CORNERS, Type.FLOAT64, owners.length, sides * mesh.dimension())
            .dataset(VERTICES, Type.INT64, owners.length, sides)
            .dataset(FACES, Type.INT64, owners.length, sides)
            .dataset(REVERSED, Type.UINT8, owners.length, sides)
            .dataset(PATCHES, Type.INT32, owners.length, sides);
    Hdf5Writer.write(
        Ranks.single(),
        file,
        layout,
        writer -> {
          writer.rows(STARTS).put(starts);
          for (int part = 0; part < parts; part++) {
            append(writer, ElementRows.select(mesh, members.items(part)));
          }
        });
  }

  private static String summary(Description description) {
    MeshPart.Whole whole = description.whole();
    return JSON.toJson(
        new Summary(
            whole.dimension(),
            whole.elements(),
            whole.vertices(),
            whole.faces(),
            whole.patches(),
            whole.fingerprint(),
            description.periodicAxes(),
            description.periodicNames(),
            whole.curves().count() == 0 ? null : whole.curves().rows()));
  }

  private static void append(Hdf5Writer writer, ElementRows rows) {
    writer.rows(IDS).put(rows.ids());
    writer.rows(CORNERS).put(rows.corners());
    writer.rows(VERTICES).put(rows.vertices());
    writer.rows(FACES).put(rows.faces());
    writer.rows(PATCHES).put(rows.patches());
    for (boolean reversed : rows.reversed()) {
      writer.rows(REVERSED).put(reversed ? 1 : 0);
    }
  }

  static Header readHeader(Path file, boolean curved) {
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      reader.requireFormat(FORMAT, VERSION);
      String text = reader.text(SUMMARY);
      long parts = reader.integer("/", "parts");
      if (parts < 1 || parts > Partition.MAX_PARTS) {
        throw damaged(file);
      }
      long[] starts = reader.dataset(STARTS, parts + 1, 1).longs(0, (int) parts + 1);
      if (checksum(text, starts) != reader.integer("/", "header_checksum")) {
        throw damaged(file);
      }
      Summary s = JSON.fromJson(text, Summary.class);
      MeshPart.Whole whole =
          new MeshPart.Whole(
              s.dimension(),
              s.elements(),
              s.vertices(),
              s.faces(),
              s.patches(),
              s.fingerprint(),
              curved && s.curves() != null ? Curves.of(s.curves()) : Curves.NONE);
      return new Header(
          new Description(whole, s.periodicAxes(), s.periodicNames(), List.of()),
          starts,
          reader.integer("/", "rows_checksum"));
    }
  }

  /** Reads some rows. They are not to be trusted until the checksum of all rows has matched. */
  static ElementRows readRows(Path file, MeshPart.Whole whole, long first, int count) {
    int sides = whole.dimension() + 1;
    long rows = whole.elements();
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      byte[] flags = reader.dataset(REVERSED, rows, sides).bytes(first, count);
      boolean[] reversed = new boolean[flags.length];
      for (int side = 0; side < flags.length; side++) {
        reversed[side] = flags[side] != 0;
      }
      return new ElementRows(
          whole,
          reader.dataset(IDS, rows, 1).longs(first, count),
          reader.dataset(CORNERS, rows, sides * whole.dimension()).doubles(first, count),
          reader.dataset(VERTICES, rows, sides).longs(first, count),
          reader.dataset(FACES, rows, sides).longs(first, count),
          reversed,
          reader.dataset(PATCHES, rows, sides).ints(first, count));
    }
  }

  static Failure damaged(Path file) {
    return Failure.input(
        file + " is damaged: it does not match its checksum; partition the mesh again");
  }

  private static long checksum(String summary, long[] starts) {
    Fingerprint hash = new Fingerprint();
    summary.chars().forEach(hash::add);
    for (long start : starts) {
      hash.add(start);
    }
    return hash.value();
  }
}
