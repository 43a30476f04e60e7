package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.inversion.fitting.GaussNewton;
import dev.resistivity.internal.inversion.fitting.InverseProblem;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One survey from its data to its model: the resistivity, then what the data see of it, then any polarization. */
public final class SurveyInversion implements AutoCloseable {
    /** The fresh readings' own errors and the meshes' add a little to any fit. */
    private static final double AFRESH = 1.2;

    /** Changes are nearly linear, so an iteration can aim to leave so small a share of χ. */
    private static final double AIM_OF_CHANGES = 0.1;

    /** A model that misses more than this share of the readings lacks something that they saw. */
    private static final double MOST_OUTLIERS = 0.2;

    private final Subsurface subsurface;
    private final Unknowns unknowns;
    private final Model model;
    private final InversionPlan plan;
    private final Optional<Recovered> first;
    private final Consumer<String> notes;
    private final Subsurface.Response response;
    private final Predictor predictor;
    private final Misfit misfit;
    private final Data data;

    /** With the {@code first} survey's model, this one is inverted as changes from it. */
    public SurveyInversion(
            Subsurface subsurface,
            Model model,
            MeasurementErrors errors,
            Optional<Recovered> first,
            Consumer<String> notes) {
        this.subsurface = subsurface;
        this.model = model;
        this.first = first;
        this.notes = notes;
        plan = model.inversion();
        unknowns = subsurface.unknowns();
        misfit = misfit(plan);
        response = subsurface.respondTo(model);
        predictor = new Predictor(response, unknowns);
        try {
            Data own = Data.of(model.survey(), response.geometricFactors(), errors);
            data = first.isEmpty()
                    ? own
                    : Changes.of(
                            own, first.get(), predictor, unknowns, plan.errors().change());
        } catch (InputException refusal) {
            response.close();
            throw refusal;
        }
        int leftOut = model.survey().readings().size() - data.rows().length;
        notes.accept("fitting " + data.rows().length + " readings"
                + (leftOut == 0 ? "" : " (" + leftOut + " more are flagged and left out)") + " with "
                + response.description());
        notes.accept("errors: " + data.errors().words());
    }

    public static Misfit misfit(InversionPlan plan) {
        return plan.isRobust() ? Misfit.ROBUST : Misfit.LEAST_SQUARES;
    }

    /** The data as a function of the unknowns. */
    public InverseProblem problem() {
        return predictor.fitting(data);
    }

    /** Starts, or goes on from a state. The listener hears of each new one. */
    public GaussNewton.Stop iterate(Optional<InversionState> saved, Consumer<InversionState> listener) {
        Constraints constraints = plan.constraints();
        var controls = new GaussNewton.Controls(
                misfit, constraints.lambda(), plan.iterations(), first.isPresent() ? AIM_OF_CHANGES : GaussNewton.AIM);
        return new GaussNewton(problem(), unknowns.smoothness(constraints.norm()), controls)
                .run(saved.orElseGet(() -> InversionState.at(reference())), listener);
    }

    private double[] reference() {
        if (first.isPresent()) {
            notes.accept("starting from the first survey's model");
            return first.get().state().unknowns();
        } else if (unknowns.start().isPresent()) {
            notes.accept("starting from the model file's earth");
            return unknowns.of(unknowns.start().get());
        }
        double median = Vectors.median(data.apparentResistivities());
        if (!(median >= 1e-6 && median <= 1e9)) {
            throw new InputException("the median apparent resistivity is " + median + " ohm m; check the file's units");
        }
        notes.accept("starting from the median apparent resistivity, " + Digits.of(median, 3) + " ohm m");
        return unknowns.of(Vectors.filled(unknowns.cells().count(), median));
    }

    /** All that is said of the model where the iterations ended. */
    public Recovered conclude(GaussNewton.Stop stop) {
        double[] u = stop.state().unknowns();
        double[] predicted = predictor.resistances(u);
        Optional<Recovered.Ip> ip = model.survey().ipKind().flatMap(kind -> polarization(u, predicted));
        double[] coverage = coverage(predictor.latestOr(u), predicted);
        response.close();

        double[] resistivity = unknowns.resistivities(u);
        Optional<double[]> ratio = first.map(base -> Vectors.over(resistivity, base.resistivity()));
        List<Volume.CellArray> arrays = new ArrayList<>(List.of(new Volume.CellArray("coverage", 1, coverage)));
        ip.ifPresent(found -> arrays.add(new Volume.CellArray("ip", 1, found.values())));
        ratio.ifPresent(values -> arrays.add(new Volume.CellArray("ratio", 1, values)));
        ParameterCells cells = unknowns.cells();
        Earth earth = cells.earth(model.earth().terrain(), resistivity);
        Volume volume = new Volume(cells.frame(), cells.grid(earth.terrain()), resistivity, arrays, List.of());
        Result fresh =
                subsurface.afresh(model.recovered(earth, data.flagged(new BitSet())), unknowns.parameters(u), volume);
        DataFit fit = data.fit(
                fresh.readings().stream()
                        .mapToDouble(SimulatedReading::resistance)
                        .toArray(),
                misfit);
        Earth whole = new Earth(
                earth.terrain(),
                earth.background(),
                List.of(),
                earth.gridded(),
                unknowns.fixed().bodies());
        Result marked = fresh.with(fresh.model().recovered(whole, data.flagged(fit.outliers())));
        return new Recovered(
                marked,
                cells,
                unknowns.fixed().cells(),
                coverage,
                stop.state(),
                fit,
                shortfall(stop.ending(), fit),
                ip,
                ratio,
                List.of());
    }

    /** The last iteration's Jacobian is near enough, and outliers count as little as they do in the end. */
    private double[] coverage(Predictor.Linearisation near, double[] predicted) {
        double[] scales = Vectors.times(misfit.weights(data.residuals(predicted), 1), data.slopes(near.resistances()));
        return Coverage.of(near.derivative(), Vectors.spread(scales, data.rows(), predicted.length), unknowns);
    }

    private Optional<Recovered.Ip> polarization(double[] u, double[] predicted) {
        Optional<IpInversion> inversion = IpInversion.of(
                model,
                data.fit(predicted, misfit),
                () -> predictor.linearisedAt(u).derivative(),
                unknowns,
                predicted);
        notes.accept(
                inversion.isPresent()
                        ? "inverting the IP values"
                        : "no fitted reading has an IP value other than 0, so IP is not inverted");
        return inversion.map(ip -> ip.run(misfit));
    }

    private Optional<String> shortfall(GaussNewton.Ending ending, DataFit fresh) {
        int outliers = fresh.outliers().cardinality();
        if (ending == GaussNewton.Ending.FITTED && outliers > MOST_OUTLIERS * fresh.count()) {
            return Optional.of("the model leaves " + outliers + " of " + fresh.count()
                    + " readings unexplained, too many for chance; " + causes());
        }
        return switch (ending) {
            case OUT_OF_ITERATIONS -> Optional.of("the iterations ran out; raise --iterations to go on");
            case LEVELLED_OFF -> Optional.of("the misfit has levelled off; " + causes());
            case FITTED ->
                fresh.chi() <= Math.max(AFRESH * GaussNewton.FITTED, GaussNewton.allowedChi(fresh.count()))
                        ? Optional.empty()
                        : Optional.of("the fit holds only on the inversion's coarse grids; invert with more (--grids)");
        };
    }

    private String causes() {
        Constraints constraints = plan.constraints();
        List<String> causes = new ArrayList<>(
                List.of("the errors may be too small (" + (first.isPresent() ? "--change-error" : "--error") + ")"));
        causes.add(plan.isRobust() ? "the outliers too many" : "some readings outliers (--robust)");
        constraints.lambda().ifPresent(lambda -> causes.add("lambda too large"));
        if (!constraints.bounds().equals(Interval.POSITIVE)) {
            causes.add("the bounds too narrow");
        }
        if (!unknowns.fixed().isEmpty()) {
            causes.add("the fixed ground wrong");
        }
        boolean isLayered = unknowns.cells().count() == unknowns.cells().count(2);
        constraints.layers().ifPresent(layers -> causes.add("the layers too few"));
        return String.join(", ", causes)
                + (isLayered ? ", or the ground not layered" : ", or the cells too large (--cell)");
    }

    @Override
    public void close() {
        response.close();
    }
}
