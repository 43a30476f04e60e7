package dev.resistivity.ecmg.internal.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.ecmg.internal.EcmgSolver;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Outcome.Status;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SingleCascadeTest {
    private static final Grid BASE = Samples.stretched(3, 2, 4);
    private static final Coefficient ONE = new Coefficient.Scalar(new Field.Constant(1));
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    /** Solves all grids of the request, and returns the last solution. */
    private static Solution climb(
            Method method, Request request, Settings settings, Grid base, Function<Grid, Problem> problem) {
        try (Cascade cascade = new SingleCascade(method, request, settings)) {
            Grid grid = base;
            for (int level = 1; level < request.grids(); level++, grid = grid.halved()) {
                cascade.solve(problem.apply(grid));
            }
            return cascade.solve(problem.apply(grid));
        }
    }

    private static Problem single(Grid grid, Coefficient beta, Map<Face, Boundary> faces, Field f) {
        return new Problem(grid, beta, Element.CONSISTENT, faces, List.of(new Load.Density(f)));
    }

    private static Problem mixed(Grid grid) {
        Field.Function beta = (x, y, z) -> 1 + x * z + (y > 0.3 ? 20 : 0);
        Field.Function data = (x, y, z) -> Math.sin(3 * x + y) + z;
        Map<Face, Boundary> faces = Map.of(
                Face.X_LOW,
                new Boundary.Dirichlet(data),
                Face.Y_HIGH,
                new Boundary.Robin(beta, data),
                Face.Z_LOW,
                new Boundary.Neumann(data),
                Face.Z_HIGH,
                new Boundary.Dirichlet(data));
        return single(grid, new Coefficient.Scalar(beta), faces, data);
    }

    private static Settings enoughSteps(Method method) {
        return SETTINGS.withOptions(method == Method.ECMG_FIXED ? Map.of("steps", "5000") : Map.of());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodReproducesAFieldThatTheElementHolds(Method method) {
        // With β = 2 + x, the flux of u is exact at cell centres, and the nodal values are exact.
        Field.Function u = (x, y, z) -> 1 + 3 * x;
        Map<Face, Boundary> faces = Map.of(
                Face.X_LOW,
                new Boundary.Dirichlet(u),
                Face.X_HIGH,
                new Boundary.Robin(
                        new Field.Constant(5), (Field.Function) (x, y, z) -> 5 * u.at(x, y, z) + 3 * (2 + x)));
        Coefficient beta = new Coefficient.Scalar((Field.Function) (x, y, z) -> 2 + x);
        Solution solution = climb(
                method,
                Request.field(1e-11, 3),
                enoughSteps(method),
                BASE,
                grid -> single(grid, beta, faces, new Field.Constant(-3)));
        assertThat(solution.outcome().status()).isEqualTo(Status.CONVERGED);
        assertThat(Samples.distance(
                        solution.field(0).toArray(),
                        Samples.atNodes(solution.field(0).grid(), u)))
                .isBetween(0.0, 1e-8);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodReachesTheSameSolution(Method method) {
        Request request = Request.field(1e-11, 3);
        Solution solution = climb(method, request, enoughSteps(method), BASE, SingleCascadeTest::mixed);
        Solution alone = climb(
                Method.ECMG, Request.field(1e-11, 1), SETTINGS, BASE.halved().halved(), SingleCascadeTest::mixed);
        assertThat(solution.outcome().status()).isEqualTo(Status.CONVERGED);
        assertThat(solution.outcome().residual()).isLessThanOrEqualTo(1e-11);
        assertThat(Samples.distance(solution.field(0).toArray(), alone.field(0).toArray()))
                .isBetween(0.0, 1e-8);
    }

    @ParameterizedTest
    @EnumSource(names = {"ECMG", "ECMG_JCG", "MG_W"})
    void threadsChangeNoBit(Method method) {
        Settings few = SETTINGS.withOptions(Map.of("max-iterations", "3"));
        Grid base = Samples.stretched(10, 8, 11);
        double[] serial = climb(method, Request.field(1e-9, 3), few, base, SingleCascadeTest::mixed)
                .field(0)
                .toArray();
        assertThat(climb(method, Request.field(1e-9, 3), few.withThreads(5), base, SingleCascadeTest::mixed)
                        .field(0)
                        .toArray())
                .isEqualTo(serial);
    }

    @Test
    void tensorOnASlopingGridCarriesAUniformFlux() {
        Field.Function u = (x, y, z) -> x - 2 * y + 3 * z;
        double[] beta = {2, 3, 1, 0.5, -0.3, 0.2};
        double[] flux = {2 - 1 - 0.9, 0.5 - 6 + 0.6, -0.3 - 0.4 + 3};
        double[] shift =
                Arrays.copyOf(Samples.atNodes(BASE, (x, y, z) -> 0.5 * x - 0.2 * y), BASE.nodes(0) * BASE.nodes(1));
        double upward = (-0.5 * flux[0] + 0.2 * flux[1] + flux[2]) / Math.sqrt(1.29);
        Map<Face, Boundary> faces = Map.of(
                Face.X_LOW, new Boundary.Neumann(new Field.Constant(-flux[0])),
                Face.X_HIGH, new Boundary.Dirichlet(u),
                Face.Y_LOW, new Boundary.Dirichlet(u),
                Face.Y_HIGH, new Boundary.Neumann(new Field.Constant(flux[1])),
                Face.Z_LOW, new Boundary.Neumann(new Field.Constant(-upward)),
                Face.Z_HIGH,
                        new Boundary.Robin(
                                new Field.Constant(2), (Field.Function) (x, y, z) -> 2 * u.at(x, y, z) + upward));
        Solution solution = climb(Method.ECMG, Request.field(1e-12, 2), SETTINGS, BASE.shifted(shift), grid -> {
            double[] cells = new double[6 * grid.cellCount()];
            Arrays.setAll(cells, n -> beta[n % 6]);
            return single(grid, new Coefficient.Tensor(cells), faces, Field.ZERO);
        });
        assertThat(Samples.distance(
                        solution.field(0).toArray(),
                        Samples.atNodes(solution.field(0).grid(), u)))
                .isBetween(0.0, 1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"ECMG", "ECMG_JCG", "MG_V"})
    void neumannProblemIsSolvedWithAZeroMean(Method method) {
        // u = eˣ has the mean e − 1. The Gauss rule leaves its data slightly out of balance.
        Map<Face, Boundary> faces = Map.of(
                Face.X_LOW,
                new Boundary.Neumann(new Field.Constant(-1)),
                Face.X_HIGH,
                new Boundary.Neumann(new Field.Constant(Math.E)));
        Solution solution = climb(
                method,
                Request.field(1e-11, 4),
                SETTINGS,
                Grid.unitCube(2, 1, 2),
                grid -> single(grid, ONE, faces, (Field.Function) (x, y, z) -> -Math.exp(x)));
        assertThat(solution.outcome().status()).isEqualTo(Status.CONVERGED);
        double[] exact = Samples.atNodes(solution.field(0).grid(), (x, y, z) -> Math.exp(x) - (Math.E - 1));
        assertThat(Samples.distance(solution.field(0).toArray(), exact)).isBetween(0.0, 6e-4);
    }

    @Test
    void unbalancedNeumannDataAreRefused() {
        for (Field f : List.of(new Field.Constant(1e-9), (Field.Function) (x, y, z) -> Math.cos(Math.PI * x) + 1e-3)) {
            assertThatThrownBy(() -> climb(
                            Method.ECMG,
                            Request.field(1e-8, 1),
                            SETTINGS,
                            Grid.unitCube(4, 4, 4),
                            grid -> single(grid, ONE, Map.of(), f)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("must sum to zero");
        }
    }

    @Test
    void functionsAreCheckedWhereTheyAreSampled() {
        Field.Function bad = (x, y, z) -> x > 0.5 ? Double.NaN : 1;
        Map<Face, Boundary> held = Map.of(Face.X_LOW, new Boundary.Dirichlet(Field.ZERO));
        Map<String, Problem> faults = Map.of(
                "β cannot be", single(BASE, new Coefficient.Scalar(bad), held, Field.ZERO),
                "load 0", single(BASE, ONE, held, bad),
                "g on Z_LOW", single(BASE, ONE, Map.of(Face.Z_LOW, new Boundary.Dirichlet(bad)), Field.ZERO),
                "α on Z_LOW", single(BASE, ONE, Map.of(Face.Z_LOW, new Boundary.Robin(bad, Field.ZERO)), Field.ZERO));
        faults.forEach((message, problem) -> assertThatThrownBy(
                        () -> climb(Method.ECMG, Request.field(1e-8, 1), SETTINGS, BASE, grid -> problem))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message));
    }

    @Test
    void gridWithNoUnknownsTakesItsBoundaryValues() {
        Boundary low = new Boundary.Dirichlet(new Field.Constant(1));
        Boundary high = new Boundary.Dirichlet(new Field.Cells(new double[] {3}));
        Solution solution = climb(
                Method.MG_V,
                Request.field(1e-8, 1),
                SETTINGS,
                Grid.unitCube(1, 1, 1),
                grid -> single(grid, ONE, Map.of(Face.Z_LOW, low, Face.Z_HIGH, high), Field.ZERO));
        assertThat(solution.field(0).toArray()).containsExactly(1, 1, 1, 1, 3, 3, 3, 3);
    }

    @ParameterizedTest
    @EnumSource(names = {"ECMG", "ECMG_JCG", "MG_V"})
    void solveSaysWhyItFellShort(Method method) {
        Outcome stalled = climb(method, Request.field(1e-30, 3), SETTINGS, BASE, SingleCascadeTest::mixed)
                .outcome();
        assertThat(stalled.status()).isEqualTo(Status.STALLED);
        assertThat(stalled.residual()).isBetween(1e-18, 1e-13);
        Outcome cut = climb(
                        method,
                        Request.field(1e-12, 3),
                        SETTINGS.withOptions(Map.of("max-iterations", "2")),
                        BASE,
                        SingleCascadeTest::mixed)
                .outcome();
        assertThat(cut.status()).isEqualTo(Status.OUT_OF_ITERATIONS);
        assertThat(cut.iterations()).isEqualTo(2);
    }

    @Test
    void guessThatIsExactToRoundingStaysSo() {
        Field.Function u = (x, y, z) -> 1 + x - 0.3 * y * z;
        Map<Face, Boundary> faces = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            faces.put(face, new Boundary.Dirichlet(u));
        }
        Outcome outcome = climb(
                        Method.ECMG_JCG,
                        Request.field(1e-30, 3),
                        SETTINGS,
                        BASE,
                        grid -> single(grid, ONE, faces, Field.ZERO))
                .outcome();
        assertThat(outcome.residual()).isLessThan(1e-14);
        assertThat(outcome.iterations()).isLessThan(200);
    }

    @Test
    void solutionBeyondTheRangeOfDoublesDiverges() {
        Coefficient tiny = new Coefficient.Scalar(new Field.Constant(1e-200));
        Map<Face, Boundary> held = Map.of(Face.X_LOW, new Boundary.Dirichlet(Field.ZERO));
        Solution solution = climb(
                Method.MG_V,
                Request.field(1e-8, 2),
                SETTINGS,
                BASE,
                grid -> single(grid, tiny, held, new Field.Constant(1e140)));
        assertThat(solution.outcome().status()).isEqualTo(Status.DIVERGED);
    }

    /** Poles on the top of a padded grid, over a buried conductor. */
    private static Problem poles(Grid grid, double conductor) {
        Field.Function beta = (x, y, z) -> x > 0 && x < 2 && Math.abs(y) < 1 && z > -3 && z < -1 ? conductor : 1;
        Map<Face, Boundary> faces = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            faces.put(face, face == Face.Z_HIGH ? Boundary.NO_FLUX : new Boundary.Absorbing(0.02));
        }
        int scale = grid.cells(1) / 6;
        List<Load> loads = new ArrayList<>();
        for (int pole = 0; pole < 4; pole++) {
            loads.add(new Load.Nodal(
                    new int[] {grid.node((2 + pole) * scale, 3 * scale, grid.cells(2))}, new double[] {1}));
        }
        return new Problem(grid, new Coefficient.Scalar(beta), Element.BLENDED.lumpedBeyond(4.0 / scale), faces, loads);
    }

    private static Grid padded() {
        return Grid.of(
                new double[] {-50, -6, 0, 1, 2, 3, 9, 50},
                new double[] {-50, -6, -1, 0, 1, 6, 50},
                new double[] {-50, -9, -3, -1, 0});
    }

    @ParameterizedTest
    @EnumSource(names = {"ECMG", "ECMG_JCG", "ECMG_FIXED", "MG_V"})
    void measurementsMeetTheToleranceOrSaySo(Method method) {
        Pairs pairs = Pairs.of(List.of(new Measurement(0, 1, 2, 3), Measurement.of(0, 3)));
        Request tight = Request.measuring(pairs, 1e-3, 3).withFields(List.of(0, 1), 1e-12);
        Solution truth = climb(Method.ECMG, tight, SETTINGS, padded(), grid -> poles(grid, 1000));
        Solution solution =
                climb(method, Request.measuring(pairs, 1e-3, 3), SETTINGS, padded(), grid -> poles(grid, 1000));
        int node = ((Load.Nodal) poles(truth.field(0).grid(), 1).loads().get(3)).nodes()[0];
        assertThat(pairs.combine(1, truth.values())).isEqualTo(truth.field(0).toArray()[node]);
        for (int m = 0; m < 2; m++) {
            double missing = pairs.combine(m, truth.values()) - pairs.combine(m, solution.values());
            double allowed = 1e-3 * pairs.scale(m, truth.values());
            assertThat(pairs.combine(m, solution.errors()))
                    .isCloseTo(missing, within(0.2 * Math.abs(missing) + 0.05 * allowed));
            if (solution.outcome().status() == Status.CONVERGED) {
                assertThat(Math.abs(missing)).isLessThan(allowed);
            }
        }
        if (method != Method.ECMG_FIXED && !Options.isClassical(method)) {
            assertThat(solution.outcome().status()).isEqualTo(Status.CONVERGED);
        }
    }

    @Test
    void vCycleCopesWithStretchingAndAMillionfoldJump() {
        Outcome outcome = climb(Method.ECMG, Request.field(1e-7, 4), SETTINGS, padded(), grid -> poles(grid, 1e6))
                .outcome();
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.iterations()).isLessThanOrEqualTo(14);
    }

    @Test
    void rewoundCascadeTakesANewCoefficient() {
        Request request = Request.field(1e-10, 2);
        try (Cascade cascade = new EcmgSolver(Method.ECMG).prepare(request, SETTINGS)) {
            cascade.solve(poles(padded(), 10));
            assertThatThrownBy(() -> cascade.solve(poles(padded(), 10))).hasMessageContaining("does not refine");
            cascade.solve(poles(padded().halved(), 10));
            cascade.rewind();
            cascade.solve(poles(padded(), 0.1));
            Solution solution = cascade.solve(poles(padded().halved(), 0.1));
            assertThat(solution.field(0).toArray())
                    .isEqualTo(climb(Method.ECMG, request, SETTINGS, padded(), grid -> poles(grid, 0.1))
                            .field(0)
                            .toArray());
            assertThatThrownBy(() -> solution.guess(0)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> solution.field(1)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void monitorHearsProgressAndCanCancel() {
        List<Double> heard = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {
                if (grid.cells(0) == 4 * BASE.cells(0)) {
                    heard.add(fraction);
                }
            }

            @Override
            public boolean isCancelled() {
                return heard.size() >= 5;
            }
        };
        assertThatThrownBy(() -> climb(
                        Method.ECMG_JCG,
                        Request.field(1e-10, 3),
                        SETTINGS.withMonitor(monitor),
                        BASE,
                        SingleCascadeTest::mixed))
                .isInstanceOf(CancellationException.class);
        assertThat(heard).hasSize(5).isSorted().allMatch(fraction -> fraction > 0 && fraction < 1);
    }

    @ParameterizedTest
    @CsvSource({
        "ECMG,guess,cubic",
        "MG_V,guess,lagrange",
        "ECMG_FIXED,growth,9",
        "ECMG_FIXED,steps,2.5",
        "CMG,max-iterations,many"
    })
    void badOptionsAreNamed(Method method, String name, String value) {
        assertThatThrownBy(() ->
                        new SingleCascade(method, Request.field(1e-8, 1), SETTINGS.withOptions(Map.of(name, value))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(name);
    }
}
