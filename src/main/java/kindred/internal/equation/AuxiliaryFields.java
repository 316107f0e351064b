package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a law's formulas that depend on the position alone, such as x itself or the speed of
 * a layered medium. They are found once at each node, so they cost nothing in a step.
 *
 * <p>A site is an array with the time, followed by the values of these fields at one point.
 */
public final class AuxiliaryFields {
  /** Those of a law that reads neither position nor time. */
  public static final AuxiliaryFields NONE = new Collector().finish();

  private final int count;
  private final boolean readsTime;
  private final Evaluator fields;
  private final double[] variables = new double[Symbols.POSITION + 2];

  /** The field that is the height of the bed, or −1. */
  public final int bed;

  private final @Nullable Datum datum;

  private AuxiliaryFields(List<Expression> formulas, boolean readsTime, @Nullable Datum datum) {
    this.datum = datum;
    bed = datum == null ? -1 : formulas.indexOf(datum.height());
    this.readsTime = readsTime;
    count = formulas.size();
    fields = Evaluator.of(formulas);
  }

  /** For a law without formulas, whose site is then t, x and y. */
  public static AuxiliaryFields ofPlaceAndTime() {
    return new AuxiliaryFields(new Symbols().states(Symbols.POSITION, 2), true, null);
  }

  public @Nullable Datum datum() {
    return datum;
  }

  public int count() {
    return count;
  }

  /** Whether the flux depends on the time. */
  public boolean readsTime() {
    return readsTime;
  }

  public double[] newSite() {
    return new double[1 + count];
  }

  /** Fills a site, and returns it. */
  public double[] locate(double x, double y, double time, double[] site) {
    site[0] = time;
    if (count > 0) {
      variables[Symbols.POSITION] = x;
      variables[Symbols.POSITION + 1] = y;
      fields.evaluate(variables, 0, site, 1);
    }
    if (datum != null) {
      datum.terrain().heights().evaluate(x, y, time, site, 1 + bed);
    }
    return site;
  }

  /** Compiles a law's formulas, and gathers the auxiliary fields that they need. */
  static final class Collector {
    private final List<Expression> found = new ArrayList<>();
    private boolean readsTime;

    /** The same formula, reading each of its auxiliary fields from the site. */
    Expression atSite(Expression formula) {
      readsTime |= formula.reads(variable -> variable == Symbols.TIME);
      return formula.replacing(
          part -> Symbols.readsSite(part) && !part.reads(variable -> variable < Symbols.POSITION),
          part -> {
            if (!found.contains(part)) {
              found.add(part);
            }
            return part.variable(Symbols.POSITION + found.indexOf(part));
          });
    }

    List<Expression> atSite(List<Expression> formulas) {
      return formulas.stream().map(this::atSite).toList();
    }

    Pointwise compile(List<List<Expression>> rows, Expression returned) {
      return Pointwise.of(rows.stream().map(this::atSite).toList(), atSite(returned));
    }

    AuxiliaryFields finish() {
      return finish(null);
    }

    AuxiliaryFields finish(@Nullable Datum datum) {
      return new AuxiliaryFields(found, readsTime, datum);
    }
  }
}
