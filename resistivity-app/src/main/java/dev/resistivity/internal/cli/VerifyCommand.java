package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.verify.Errors;
import dev.resistivity.internal.forward.verify.TestProblem;
import dev.resistivity.internal.forward.verify.Verification;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Settings;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Solve a test problem with a known solution, and print the errors on each grid.")
final class VerifyCommand extends WiredCommand {
    private static final String HEADER =
            "problem\teps\tgrid\titerations\tu_l2\tu_max\textrapolated_l2\textrapolated_max\tguess_l2\tguess_max\tr_h\tresidual\tseconds";

    /** The paper's methods on the paper's problems run as they did for its tables, unless the user says otherwise. */
    private static final Map<String, String> PUBLISHED_OPTIONS = Map.of("guess", "lagrange", "norm", "published");

    private static final int LAST_PUBLISHED = 3;
    private static final String OUR_METHOD = "ecmg";

    @Inject
    Solvers solvers;

    @Inject
    Settings machine;

    @Option(
            names = "--problem",
            required = true,
            paramLabel = "N",
            description = "1, 2 or 3 as published; 4 has a varying coefficient and a Robin face.")
    private int problem;

    @Option(
            names = "--grid",
            required = true,
            paramLabel = "CELLS",
            description = "The finest grid's cells along x: 8 (for problem 2, 10) times a power of two.")
    private int cells;

    @Option(
            names = "--eps",
            paramLabel = "EPS",
            description = "The relative residual at which to stop (default, by problem: 1e-9, 1e-12, 1e-11, 1e-12).")
    private @Nullable Double givenEps;

    @Option(names = "--method", paramLabel = "NAME", description = "The solver (default ecmg-jcg).")
    private String method = "ecmg-jcg";

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "An option of the solver; 'solvers' lists them. On problems 1 to 3, the published"
                    + " methods default to the paper's guess=lagrange and norm=published.")
    private Map<String, String> options = new HashMap<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads for the solver (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    private boolean headed;
    private boolean converged = true;

    @Override
    int run(ProgressLines progress) {
        TestProblem chosen = TestProblem.numbered(problem);
        double eps = givenEps == null ? chosen.usualEps() : givenEps;
        if (!(eps > 0 && eps < 1)) {
            throw new InputException("--eps: must lie between 0 and 1, not " + eps);
        }
        if (threads < 1) {
            throw new InputException("--threads: must be 1 or more, not " + threads);
        }
        Verification verification = new Verification(chosen, cells);
        ForwardSolver solver = solvers.named(method);
        if (problem <= LAST_PUBLISHED && !method.equals(OUR_METHOD)) {
            PUBLISHED_OPTIONS.forEach((name, value) -> {
                if (solver.options().containsKey(name)) {
                    options.putIfAbsent(name, value);
                }
            });
        }
        verification.run(solver, eps, machine.withThreads(threads).withOptions(options), result -> print(eps, result));
        return converged ? Main.DONE : Main.SHORT_OF_ACCURACY;
    }

    private void print(double eps, Verification.GridResult result) {
        PrintWriter out = spec.commandLine().getOut();
        if (!headed) {
            out.println(HEADER);
            headed = true;
        }
        Errors errors = result.errors();
        Outcome outcome = result.outcome();
        StringJoiner row = new StringJoiner("\t");
        row.add(Integer.toString(problem))
                .add(scientific(BigDecimal.valueOf(eps).stripTrailingZeros()));
        row.add(result.grid().toString()).add(Integer.toString(outcome.iterations()));
        for (Errors.Norms norms : List.of(errors.solution(), errors.extrapolated(), errors.guess())) {
            row.add(rounded(norms.l2())).add(rounded(norms.max()));
        }
        row.add(rounded(errors.guess().l2() / errors.solution().l2())).add(rounded(outcome.residual()));
        out.println(row.add(
                BigDecimal.valueOf(Math.round(1000 * result.seconds()), 3).toPlainString()));
        out.flush();
        if (outcome.status() != Outcome.Status.CONVERGED) {
            converged = false;
            PrintWriter err = spec.commandLine().getErr();
            err.println("not converged on " + result.grid() + ": "
                    + outcome.status().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " after "
                    + outcome.iterations() + " iterations, with the residual at " + rounded(outcome.residual()));
            err.flush();
        }
    }

    private static String rounded(double value) {
        return Double.isFinite(value) ? scientific(new BigDecimal(value, new MathContext(4))) : Double.toString(value);
    }

    /** As in the published tables: 1.42e-4. */
    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
