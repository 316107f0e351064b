package kindred.internal.simulation;

import kindred.internal.time.Scheme;
import kindred.internal.time.Solver;

/** Lambda is part of the model, so the user hears when it grows, or is too small and cannot. */
final class LambdaWatch {

  private final Scheme scheme;
  private final Messages messages;
  private double lambda;
  private boolean warned;

  LambdaWatch(Discretisation part, Messages messages) {

    this.scheme = part.given().scheme();
    this.messages = messages;
    lambda = part.solver().parameters().lambda();
  }

  /** Collective. */
  void look(Solver solver) {
    if (scheme.epsilon() == 0) {
      return;
    }
    Solver.Parameters now = solver.parameters();
    if (now.lambda() > lambda) {
      lambda = now.lambda();
      messages.note("lambda has grown to " + Figures.brief(lambda) + byNow(solver));
    }
    if (scheme.lambda().isPresent() && now.leastLambda() > lambda && !warned) {
      warned = true;
      messages.note(
          "kinetic.lambda = "
              + Figures.brief(lambda)
              + " is too small for the model to be monotone: the solution needs "
              + Figures.brief(now.leastLambda())
              + byNow(solver));
    }
  }

  private static String byNow(Solver solver) {
    return " by t = " + Figures.brief(solver.time());
  }
}
