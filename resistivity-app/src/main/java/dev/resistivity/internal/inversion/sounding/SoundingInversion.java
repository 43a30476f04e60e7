package dev.resistivity.internal.inversion.sounding;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.forward.layered.LayeredSurvey;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.MeasurementErrors;
import dev.resistivity.internal.inversion.Subsurface;
import dev.resistivity.internal.inversion.SurveyInversion;
import dev.resistivity.internal.inversion.Unknowns;
import dev.resistivity.internal.inversion.fitting.GaussNewton;
import dev.resistivity.internal.inversion.fitting.InverseProblem;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Smoothness;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Inverts a survey on the ground for level layers, with the earths that fit it as well. */
public final class SoundingInversion {
    /** The thin layers: so many to a tenfold depth, from the shallowest reading to this multiple of the deepest. */
    private static final int PER_DECADE = 10;

    private static final double DEEPEST = 1.7;

    /** The equivalent smooth earths: how many are tried, and how far in ln ρ they may wander from layer to layer. */
    private static final int DRAWS = 80;

    private static final double WANDER = 0.3;

    private final Model model;
    private final Spread spread;
    private final Subsurface subsurface;

    /** The few layers' fit and their equivalents, if such are asked for. */
    private final Optional<GaussNewton.Stop> few;

    private final List<LayeredEarth> equivalents;

    /** With {@code layers}, fits them now, since their thicknesses make the cells. */
    public SoundingInversion(Model model, Spread spread, MeasurementErrors errors) {
        this.model = model;
        this.spread = spread;
        if (!spread.isOnTheGround()) {
            throw new InputException(
                    "layers: they are fitted only to readings on open ground, with no buried electrode, container or pipe");
        }
        if (model.inversion().constraints().layers().isEmpty()) {
            subsurface = new LayeredSubsurface(model, spread.column(thinLayers()));
            few = Optional.empty();
            equivalents = List.of();
            return;
        }
        long started = System.nanoTime();
        LayeredSurvey survey = new LayeredSurvey(model.survey());
        Data data = Data.of(model.survey(), survey.geometricFactors(), errors);
        FewLayers layers = new FewLayers(survey, data, model.inversion(), spread, cover(data.rows().length));
        FewLayers.Trial best = layers.best();
        InversionState state = layers.state(best, (System.nanoTime() - started) / 1e9);
        boolean fits = state.last().chi() <= GaussNewton.allowedChi(data.rows().length);
        few = Optional.of(
                new GaussNewton.Stop(state, fits ? GaussNewton.Ending.FITTED : GaussNewton.Ending.LEVELLED_OFF));
        equivalents = layers.equivalents(best);
        double[] interfaces = IntStream.range(1, best.earth().count())
                .mapToDouble(best.earth()::top)
                .toArray();
        subsurface = new LayeredSubsurface(model, spread.column(interfaces));
    }

    /** The bottoms of the model file's layers under the centre. */
    private double[] bottoms() {
        double ground = model.earth()
                .terrain()
                .elevation(spread.centre().x(), spread.centre().y());
        return model.earth().layers().stream()
                .mapToDouble(layer -> -layer.distance(ground, 0))
                .toArray();
    }

    private double[] thinLayers() {
        double top = spread.shallowest();
        double bottom = Double.isNaN(model.inversion().depth())
                ? DEEPEST * spread.deepest()
                : model.inversion().depth();
        int count = (int) Math.max(1, Math.ceil(PER_DECADE * Math.log10(bottom / top)));
        double[] depths = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.rangeClosed(0, count)
                                .mapToDouble(i -> bottom * Math.pow(10, (double) (i - count) / PER_DECADE)))
                .toArray();
        double[] edges = CellDesign.through(
                depths, Arrays.stream(bottoms()).filter(depth -> depth > 0).toArray());
        return Arrays.copyOfRange(edges, 1, edges.length);
    }

    /** The fixed layers, which must be the top ones. */
    private LayeredEarth cover(int readings) {
        Earth earth = model.earth();
        int count = (int) earth.layers().stream()
                .takeWhile(layer -> layer.material().fixed())
                .count();
        int layers = model.inversion().constraints().layers().orElseThrow();
        double[] bottoms = bottoms();
        double[] thicknesses = IntStream.range(0, count)
                .mapToDouble(i -> bottoms[i] - (i == 0 ? 0 : bottoms[i - 1]))
                .toArray();
        if (count < earth.materials().stream().filter(Material::fixed).count()
                || Arrays.stream(thicknesses).anyMatch(h -> h <= 0)) {
            throw new InputException(
                    "layers: only the top layers can be fixed while thicknesses are fitted; free the rest, or leave out layers");
        } else if (layers <= count) {
            throw new InputException("layers: " + count + " are fixed, so ask for more than " + layers);
        } else if (2 * (layers - count) - 1 > readings) {
            throw new InputException("layers: " + layers + " have " + (2 * (layers - count) - 1)
                    + " unknowns, but only " + readings + " readings can be fitted; ask for fewer");
        }
        return new LayeredEarth(
                earth.layers().stream()
                        .limit(count)
                        .mapToDouble(layer -> layer.material().resistivity().mean())
                        .toArray(),
                thicknesses);
    }

    public Subsurface subsurface() {
        return subsurface;
    }

    /** The first survey's fit, if few layers have already given it. */
    public Optional<GaussNewton.Stop> fitted() {
        return few;
    }

    /** Earths that fit a survey as well as the recovered one, which comes first. A later survey keeps the thicknesses. */
    public List<LayeredEarth> equivalents(Recovered recovered, InverseProblem problem) {
        return few.isPresent() && recovered.ratio().isEmpty() ? equivalents : drawn(recovered, problem);
    }

    /** Fits the data again with fresh noise, each time towards a random walk about the reference, and keeps what fits. */
    private List<LayeredEarth> drawn(Recovered recovered, InverseProblem problem) {
        Unknowns unknowns = subsurface.unknowns();
        InversionState best = recovered.state();
        Misfit misfit = SurveyInversion.misfit(model.inversion());
        int readings = recovered.fit().count();
        double allowed =
                Math.max(GaussNewton.allowedChi(readings), 1.1 * recovered.fit().chi());
        double lambda =
                best.last().lambda() < 1 / (WANDER * WANDER) ? best.last().lambda() : 1 / (WANDER * WANDER);
        var controls = new GaussNewton.Controls(misfit, OptionalDouble.of(lambda), 10);
        Smoothness smoothness = unknowns.smoothness(Constraints.Norm.SMOOTH);
        List<LayeredEarth> earths =
                new ArrayList<>(List.of(LayeredEarth.of(unknowns.cells(), recovered.resistivity())));
        Random random = new Random(1);
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] noise =
                    DoubleStream.generate(random::nextGaussian).limit(readings).toArray();
            double[] walk = DoubleStream.generate(() -> WANDER * random.nextGaussian())
                    .limit(best.reference().length)
                    .toArray();
            for (int cell = 1; cell < walk.length; cell++) {
                walk[cell] += walk[cell - 1];
            }
            InverseProblem noisy = u -> {
                InverseProblem.Fit fit = problem.at(u);
                return new InverseProblem.Fit(Vectors.plus(fit.residuals(), 1, noise), fit.rms(), fit.derivative());
            };
            InversionState from = new InversionState(
                    Vectors.plus(best.reference(), 1, walk), Vectors.plus(best.perturbation(), -1, walk), List.of());
            double[] u = new GaussNewton(noisy, smoothness, controls)
                    .run(from, state -> {})
                    .state()
                    .unknowns();
            if (misfit.chi(problem.at(u).residuals()) <= allowed) {
                earths.add(LayeredEarth.of(unknowns.cells(), unknowns.resistivities(u)));
            }
        }
        return earths;
    }
}
