package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.equation.Reflection.Odd;
import org.jspecify.annotations.Nullable;

/**
 * What a wall reflects in a typed-in system, from the sign changes that are symmetries of its flux.
 * Only the smallest sets count: a variable that need not change sign, such as a dye, is merely
 * carried by the flow, and so does not move at a wall.
 */
public final class WallSymmetry {
  private static final double[] OBLIQUE = {0.6, 0.8};
  private static final int MOST_LISTED = 4;

  private final MirrorCheck check;
  private final List<String> variables;
  private final int dimension;

  /** What {@code momentum} lists. */
  private final List<Odd> named = new ArrayList<>();

  /** For each axis, all symmetries, and the smallest of those that reverse what is named. */
  private final List<List<Integer>> symmetries = new ArrayList<>();

  private final List<List<Integer>> smallest = new ArrayList<>();
  private final boolean declined;
  private final @Nullable List<Odd> chosen;

  /** The indices are those that {@code momentum} lists, or null if it is left out. */
  WallSymmetry(MirrorCheck check, @Nullable List<Integer> indices) {
    this.check = check;
    variables = check.flux.variables();
    dimension = check.flux.dimension();
    declined = indices != null && indices.isEmpty();
    for (int k = 0; indices != null && k < indices.size(); k += dimension) {
      named.add(new Odd(indices.get(k), indices.get(k + dimension - 1), 1));
    }
    for (int axis = 0; axis < dimension; axis++) {
      int required = mask(named, axis);
      symmetries.add(check.signChanges(axis));
      List<Integer> fitting =
          symmetries.get(axis).stream().filter(mask -> contains(mask, required)).toList();
      smallest.add(
          fitting.stream()
              .filter(
                  mask ->
                      fitting.stream().filter(other -> contains(mask, other)).limit(2).count() == 1)
              .toList());
    }
    chosen = declined ? null : choose();
  }

  /** Empty if the flux has no symmetry, or leaves a choice. */
  public Optional<Reflection> reflection() {
    return Optional.ofNullable(chosen).map(Reflection::new);
  }

  /** What changes sign at a wall, or else why there can be no wall and what to set. */
  public String explanation() {
    if (chosen != null) {
      return chosen.isEmpty() ? "nothing" : new Reflection(chosen).describe(variables);
    }
    if (declined) {
      return "equation.momentum is empty; list the variables that a wall reflects";
    }
    List<String> settings =
        choices().stream().map(odd -> new Reflection(odd).asSetting(variables, dimension)).toList();
    if (!settings.isEmpty()) {
      return "the flux leaves a choice of what a wall reflects; set equation.momentum = "
          + settings.stream().limit(MOST_LISTED).collect(Collectors.joining(" or "))
          + (settings.size() > MOST_LISTED ? " or the like" : "");
    }
    return symmetries.stream().allMatch(List::isEmpty) && !readsSite()
        ? "no change of sign of the variables is a mirror symmetry of the flux, so"
            + " equation.momentum cannot help; correct the flux, or choose another type"
        : "the flux has no mirror symmetry that serves every wall; set equation.momentum to the"
            + " variables that change sign at this one";
  }

  /** Whether the reflection is a symmetry at one point of a wall. An anisotropic flux may fail. */
  public boolean holdsAt(double[] normal, double x, double y) {
    return chosen != null && check.holdsAt(new Reflection(chosen), normal, x, y);
  }

  /** Whether the flux has symmetries, and none of them reverses what {@code momentum} lists. */
  boolean contradictsTheFlux() {
    return smallest.stream().allMatch(List::isEmpty)
        && !symmetries.stream().allMatch(List::isEmpty);
  }

  /** Whether the variables from this index on change sign however a wall is chosen. */
  boolean mayBeMomentum(int first) {
    return IntStream.range(0, dimension)
        .allMatch(
            axis ->
                (chosen == null ? smallest.get(axis) : List.of(mask(chosen, axis)))
                    .stream().allMatch(mask -> contains(mask, 1 << (first + axis))));
  }

  private @Nullable List<Odd> choose() {
    // Where the symmetry depends on the wall's direction or place, holdsAt has the last word.
    boolean complete =
        IntStream.range(0, dimension)
            .anyMatch(axis -> smallest.get(axis).contains(mask(named, axis)));
    if (!named.isEmpty() && (complete || (readsSite() && choices().isEmpty()))) {
      return withSigns(named).filter(this::isIsotropic).findFirst().orElse(named);
    }
    if (smallest.stream().allMatch(masks -> masks.size() == 1)) {
      return choices().stream().findFirst().orElse(null);
    }
    return named.isEmpty() && dimension == 2 ? onlyVector() : null;
  }

  /**
   * In 2D a velocity differs from a pressure, which settles the choice that 1D acoustics leaves.
   */
  private @Nullable List<Odd> onlyVector() {
    List<List<Odd>> vectors =
        IntStream.range(0, variables.size() - 1)
            .filter(
                i -> smallest.getFirst().contains(1 << i) && smallest.getLast().contains(2 << i))
            .filter(i -> isIsotropic(List.of(new Odd(i, i + 1, 1))) || check.flux.carriedBy(i) >= 0)
            .mapToObj(i -> List.of(new Odd(i, i + 1, 1)))
            .toList();
    return vectors.size() == 1 ? vectors.getFirst() : null;
  }

  /** The reflections that serve walls in all directions, or failing those, walls along the axes. */
  private List<List<Odd>> choices() {
    List<List<Odd>> isotropic = new ArrayList<>();
    List<List<Odd>> alongAxes = new ArrayList<>();
    for (int x : smallest.getFirst()) {
      for (int y : dimension == 1 ? List.of(x) : smallest.getLast()) {
        if (Integer.bitCount(x) == Integer.bitCount(y)) {
          List<List<Odd>> pairings = pairings(named, x & ~mask(named, 0), y & ~mask(named, 1));
          pairings.stream().limit(1).forEach(alongAxes::add);
          pairings.stream()
              .flatMap(WallSymmetry::withSigns)
              .filter(this::isIsotropic)
              .findFirst()
              .ifPresent(isotropic::add);
        }
      }
    }
    return isotropic.isEmpty() ? alongAxes : isotropic;
  }

  /** All ways to go on pairing variables that are odd along x with those that are odd along y. */
  private static List<List<Odd>> pairings(List<Odd> done, int x, int y) {
    if (x == 0) {
      return List.of(done);
    }
    int first = Integer.lowestOneBit(x);
    int partners = contains(y, first) ? first : y & ~x;
    List<List<Odd>> all = new ArrayList<>();
    for (int left = partners; left != 0; left &= left - 1) {
      int second = Integer.lowestOneBit(left);
      Odd pair =
          new Odd(Integer.numberOfTrailingZeros(first), Integer.numberOfTrailingZeros(second), 1);
      all.addAll(
          pairings(Stream.concat(done.stream(), Stream.of(pair)).toList(), x - first, y - second));
    }
    return all;
  }

  /** Each pair is a vector (a, b), or a field (−b, a) that a mirror treats as an axial one. */
  private static Stream<List<Odd>> withSigns(List<Odd> pairs) {
    return IntStream.range(0, 1 << pairs.size())
        .mapToObj(
            signs ->
                IntStream.range(0, pairs.size())
                    .mapToObj(
                        k ->
                            new Odd(
                                pairs.get(k).alongX(),
                                pairs.get(k).alongY(),
                                1 - 2 * (signs >> k & 1)))
                    .toList());
  }

  private boolean isIsotropic(List<Odd> odd) {
    return dimension == 1 || check.holds(new Reflection(odd), OBLIQUE);
  }

  private boolean readsSite() {
    return check.flux.formulas().stream().anyMatch(Symbols::readsSite);
  }

  private static int mask(List<Odd> odd, int axis) {
    return odd.stream().mapToInt(part -> 1 << (axis == 0 ? part.alongX() : part.alongY())).sum();
  }

  private static boolean contains(int mask, int subset) {
    return (mask & subset) == subset;
  }
}
