import java.nio.file.Path;
import java.util.List;
import kindred.ConservationLaw;
import kindred.Result;
import kindred.Simulation;

/** Two streams of an isothermal gas collide, and two shocks leave gas at rest between them. */
public record IsothermalGas(double soundSpeed) implements ConservationLaw {
  private static final String COLLISION =
      """
      [define]
      packed = "(3 + sqrt(5))/2"    # from the Rankine-Hugoniot conditions

      [mesh]
      interval = [-1, 1]
      cells = 200

      [initial]
      rho = 1
      m = "if(x < 0, 1, -1)"

      [exact]
      rho = "if(abs(x) < t/(packed - 1), packed, 1)"

      [boundary.default]
      type = "inflow"
      from = "initial"

      [time]
      end = 1
      """;

  @Override
  public String description() {
    return "isothermal gas, c = " + soundSpeed;
  }

  @Override
  public List<String> variables() {
    return List.of("rho", "m");
  }

  @Override
  public void flux(double[] u, double[] fx, double[] fy) {
    fx[0] = u[1];
    fx[1] = u[1] * u[1] / u[0] + soundSpeed * soundSpeed * u[0];
  }

  @Override
  public double maxSpeed(double[] u) {
    return Math.abs(u[1] / u[0]) + soundSpeed;
  }

  @Override
  public List<String> positiveQuantities() {
    return List.of("rho");
  }

  @Override
  public double positiveQuantity(int index, double[] u) {
    return u[0];
  }

  @Override
  public int momentumIndex() {
    return 1;
  }

  public static void main(String[] arguments) {
    Result result =
        Simulation.fromText(COLLISION)
            .equation(new IsothermalGas(1))
            .set("scheme.degree", 3)
            .run(Path.of(arguments.length > 0 ? arguments[0] : "collision-output"));
    System.out.println("steps: " + result.steps());
    System.out.println("mass: " + result.total("rho"));
    System.out.println("L1 error of rho: " + result.l1Error("rho"));
  }
}
