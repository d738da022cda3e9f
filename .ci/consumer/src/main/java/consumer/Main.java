package consumer;

import io.resolvent.datasets.Input;
import io.resolvent.datasets.MatrixMarket;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Reads a matrix, solves with it, and prints the status and the kernels that ran. */
public final class Main {
    private static final String MATRIX = "%%MatrixMarket matrix array real general\n2 2\n2.5\n-1\n1\n2\n";

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        var text = new ByteArrayInputStream(MATRIX.getBytes(StandardCharsets.UTF_8));
        CsrMatrix h = MatrixMarket.read(Input.of(text, "H"));
        var problem = Equations.semilinear(h, Nonlinearity.CUBIC, new double[] {5.5, 11});
        try (var solver = new EquationSolver(problem, Settings.defaults())) {
            double[] z = new double[2];
            Result result = solver.solve(z);
            if (!(Math.hypot(z[0] - 1, z[1] - 2) < 1e-6)) {
                throw new AssertionError("the answer is (1, 2), not (" + z[0] + ", " + z[1] + ")");
            }
            System.out.println(result.status() + " " + result.kernels());
        }
    }
}
