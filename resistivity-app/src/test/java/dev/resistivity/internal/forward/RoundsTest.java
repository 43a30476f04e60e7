package dev.resistivity.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Parts on meshes that solve nothing: a reading is its row plus the share of the memory that its part was given. */
class RoundsTest {
    private static final long MEMORY = 6_000_000_000L;
    private static final int PARTS = 41;

    private static Job job(int threads, boolean isReused, Monitor monitor, Job.Listener listener) {
        SurveyData line = SurveyData.planned(
                IntStream.range(0, PARTS + 3).mapToObj(e -> new Point(e, 0, 0)).toList(),
                IntStream.range(0, PARTS)
                        .mapToObj(e -> new Reading(e + 1, e + 2, e + 3, e + 4))
                        .toList());
        Model model = ModelFiles.forSurvey(new SurveyFile(line, "", List.of(), true, List.of(), List.of(), List.of()));
        Job job = Job.of(model, new Settings(threads, MEMORY, Map.of(), monitor), listener);
        return new Job(
                job.earth(),
                job.measurements(),
                job.numerics(),
                job.settings(),
                job.tolerance(),
                job.cells(),
                Job.Wanted.NOTHING,
                isReused,
                List.of(),
                listener);
    }

    private static Job job(int threads) {
        return job(threads, true, Monitor.SILENT, Job.Listener.DEAF);
    }

    private static int row(Job part) {
        return part.measurements().row(0);
    }

    /** Each reading is a part, which needs a second mesh of so many bytes. One row may stall, and one be near-null. */
    private record Kind(IntToLongFunction needs, Consumer<Job> solving, int stalled, int nearNull) implements MeshKind {
        Kind(IntToLongFunction needs, Consumer<Job> solving) {
            this(needs, solving, -1, -1);
        }

        @Override
        public MeshChoice.Kind kind() {
            return MeshChoice.Kind.TENSOR;
        }

        @Override
        public Suitability judge(Job job) {
            return new Suitability(Suitability.Rank.BEST, "it is the only one");
        }

        @Override
        public String solverName(Job job) {
            return "none";
        }

        @Override
        public void warmUp(Job job) {}

        @Override
        public MeshSequence open(Job job) {
            return new Meshes(this, job, new AtomicInteger());
        }
    }

    private record Meshes(Kind kind, Job job, AtomicInteger solved) implements MeshSequence {
        private static final MeshSize SIZE = MeshSize.triangles(1, 3);

        @Override
        public List<int[]> parts() {
            int count = job.measurements().measurementCount();
            return IntStream.range(0, count == 1 ? 0 : count)
                    .mapToObj(m -> new int[] {m})
                    .toList();
        }

        @Override
        public StoppingRule rule() {
            return new StoppingRule(job.accuracy(), 1, 2);
        }

        @Override
        public List<Forecast> forecast() {
            return List.of(next());
        }

        @Override
        public Forecast next() {
            return new Forecast(
                    SIZE, solved.get() == 0 ? 1 : (double) kind.needs.applyAsLong(row(job)), solved.get() == 0);
        }

        @Override
        public Step refine() {
            solved.incrementAndGet();
            return new Step(
                    SIZE,
                    new Outcome(Outcome.Status.CONVERGED, 0, 0),
                    solve(job.earth()).estimate());
        }

        @Override
        public Solved solve(ScaledEarth earth) {
            kind.solving.accept(job);
            return new Solved(
                    Estimate.of(
                            new double[] {row(job) + (double) job.settings().memory() / MEMORY},
                            new ErrorBudget(Map.of(
                                    ErrorBudget.Term.DISCRETISATION, new double[] {solved.get() < 2 ? 0.5 : 1e-4})),
                            new double[1],
                            new boolean[] {row(job) == kind.nearNull},
                            row(job) == kind.stalled && solved.get() == 2
                                    ? Outcome.Status.STALLED
                                    : Outcome.Status.CONVERGED),
                    List::of);
        }

        @Override
        public SubSurveys subSurveys(Estimate estimate, boolean nextFits) {
            return SubSurveys.NONE;
        }

        @Override
        public String advice() {
            return "";
        }

        @Override
        public double[] uniform() {
            return new double[0];
        }

        @Override
        public Volume volume() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close() {}
    }

    @Test
    void aPartThatOutgrowsItsShareGetsAllTheMemoryWhateverTheThreads() {
        Kind kind = new Kind(row -> row % 10 == 0 ? MEMORY : 1, part -> {});
        double[] expected = IntStream.range(0, PARTS)
                .mapToDouble(row -> row + (row % 10 == 0 ? 1 : 0.25))
                .toArray();

        for (int threads : new int[] {1, 2, 3, 16}) {
            List<Integer> toCome = new ArrayList<>();
            Job job = job(threads, true, Monitor.SILENT, new Job.Listener() {
                @Override
                public void solved(SubSurvey part, int left) {
                    toCome.add(left);
                }
            });
            ForwardModel model = Rounds.build(kind, job);

            assertThat(model.shortfall()).isEmpty();
            assertThat(model.estimate().resistances()).containsExactly(expected);
            assertThat(model.predict(job.earth()).estimate().resistances()).containsExactly(expected);
            assertThat(toCome)
                    .isEqualTo(IntStream.range(1, PARTS)
                            .mapToObj(done -> PARTS - 1 - done)
                            .toList());
        }
    }

    @Test
    void aPartThatStallsIsAShortfallAndOneThatIsNearNullIsNot() {
        assertThat(Rounds.build(new Kind(row -> 1, part -> {}, 7, -1), job(2)).shortfall())
                .get()
                .asString()
                .contains("did not converge");
        assertThat(Rounds.build(new Kind(row -> 1, part -> {}, -1, 0), job(2)).shortfall())
                .isEmpty();
    }

    @Test
    void partsAreSolvedAndPredictedAtOnce() {
        CyclicBarrier both = new CyclicBarrier(2);
        Kind kind = new Kind(row -> 1, part -> {
            if (row(part) > 0) {
                assertThat(part.settings().threads()).isOne();
                assertThatCode(() -> both.await(20, TimeUnit.SECONDS)).doesNotThrowAnyException();
            }
        });

        assertThat(Rounds.build(kind, job(2)).predict(job(2).earth()).estimate().worst())
                .isLessThan(0.01);
    }

    @Test
    void sharesStayWithinTheMachineAndUseMostOfIt() {
        for (int threads = 1; threads <= 70; threads++) {
            for (long memory : new long[] {1000, MEMORY, 100 * MEMORY}) {
                Sharing sharing = Sharing.among(300, new Settings(threads, memory, Map.of(), Monitor.SILENT));

                assertThat(sharing.atOnce() * sharing.share().threads()).isBetween(3 * threads / 4, threads);
                assertThat(sharing.atOnce() * sharing.share().memory()).isLessThanOrEqualTo(memory);
            }
        }
    }

    @Test
    void aPartThatFitsNowhereFallsShortAlone() {
        ForwardModel model = Rounds.build(new Kind(row -> row == 7 ? 2 * MEMORY : 1, part -> {}), job(4));

        assertThat(model.estimate().above(0.01)).containsExactly(7);
        assertThat(model.shortfall().orElseThrow()).contains("in a sub-survey", "6,000 MB are allowed");
    }

    @Test
    void theEarliestPartsFaultIsThrown() {
        Kind kind = new Kind(row -> 1, part -> {
            if (row(part) >= 5) {
                throw new InputException("part " + row(part));
            }
        });

        assertThatThrownBy(() -> Rounds.build(kind, job(4))).hasMessage("part 5");
    }

    @Test
    void noPartBeginsOnceCancelled() {
        AtomicInteger solves = new AtomicInteger();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {}

            @Override
            public boolean isCancelled() {
                return solves.get() >= 10;
            }
        };
        Kind kind = new Kind(row -> 1, part -> solves.incrementAndGet());

        assertThatThrownBy(() -> Rounds.build(kind, job(2, true, monitor, Job.Listener.DEAF)))
                .isInstanceOf(CancellationException.class);
        assertThat(solves.get()).isLessThan(16);
    }

    @Test
    void meshesThatNoOtherEarthNeedsAreLetGo() {
        ForwardModel model =
                Rounds.build(new Kind(row -> 1, part -> {}), job(2, false, Monitor.SILENT, Job.Listener.DEAF));

        assertThat(model.parts()).isEmpty();
        assertThat(model.subSurveys()).hasSize(PARTS - 1);
    }
}
