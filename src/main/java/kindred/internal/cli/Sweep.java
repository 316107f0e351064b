package kindred.internal.cli;

import java.util.List;
import java.util.stream.Stream;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;

/** A constant of [define], and the values that a study is repeated for. */
record Sweep(String name, List<String> values) {
  /** A single study, of the case as it is. */
  static final Sweep NONE = new Sweep("", List.of(""));

  static Sweep parse(String typed, Case base) {
    String[] sides = typed.split("=", 2);
    List<String> values =
        sides.length < 2
            ? List.of("")
            : Stream.of(sides[1].split(",", -1)).map(String::strip).distinct().toList();
    if (!values.stream()
        .allMatch(value -> value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))) {
      throw Failure.input(
          "--sweep takes a name and numbers, as in eps=1,1e-3,1e-6, not '" + typed + "'.");
    }
    String word = sides[0].strip().replaceFirst("(?i)^define\\.", "");
    List<String> defined = base.defined();
    return new Sweep(
        Names.match(word, defined)
            .orElseThrow(
                () ->
                    Failure.input(
                        "--sweep: [define] of "
                            + base.place()
                            + " has no '"
                            + word
                            + "'"
                            + Names.suggestion(word, defined))),
        values);
  }

  Case at(String value, Case base) {
    return name.isEmpty() ? base : base.with(List.of("define." + name + "=" + value));
  }
}
