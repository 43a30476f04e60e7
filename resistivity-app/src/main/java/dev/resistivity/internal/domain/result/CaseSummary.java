package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one run of a parameter study is compared by. The arrays hold the readings that count: those that have a value
 * and are not near-null.
 *
 * @param values of the varied keys
 * @param depths of the plotting points, m
 * @param apparent resistivities, ohm m
 * @param anomalies NaN unless the design asks for them
 * @param peak the anomaly that is largest in size
 * @param peakDepth of that reading's plotting point, m
 * @param detecting how many readings change by over twice the noise's deviation plus their own error; NaN without noise
 */
@SuppressWarnings("ArrayRecordComponent")
public record CaseSummary(
        List<String> values,
        String mesh,
        int readings,
        double worstError,
        Optional<String> shortfall,
        double[] depths,
        double[] apparent,
        double[] anomalies,
        SimulatedReading.Estimated peak,
        double peakDepth,
        double detecting) {

    public static CaseSummary of(List<String> values, Result result) {
        Model model = result.model();
        Design design = model.design();
        List<SimulatedReading> all = result.readings();
        PlottingPoints places = new PlottingPoints(
                new SurveyLayout(model.survey(), model.earth().terrain()));
        int[] rows = IntStream.range(0, all.size())
                .filter(row -> Double.isFinite(all.get(row).resistance())
                        && !all.get(row).isNearNull())
                .toArray();
        List<SimulatedReading> counted = Arrays.stream(rows).mapToObj(all::get).toList();
        Optional<Integer> peak = Arrays.stream(rows)
                .boxed()
                .filter(row -> design.anomaly())
                .max(Comparator.comparingDouble(
                        row -> Math.abs(all.get(row).anomaly().value())));
        return new CaseSummary(
                values,
                model.numerics().choice().kind().key(),
                all.size(),
                result.worstError(),
                result.shortfall(),
                Arrays.stream(rows).mapToDouble(places::depth).toArray(),
                counted.stream()
                        .mapToDouble(SimulatedReading::apparentResistivity)
                        .toArray(),
                counted.stream()
                        .mapToDouble(r -> design.anomaly() ? r.anomaly().value() : Double.NaN)
                        .toArray(),
                peak.map(row -> all.get(row).anomaly()).orElse(SimulatedReading.Estimated.NONE),
                peak.map(places::depth).orElse(Double.NaN),
                design.anomaly() && design.noise().isPresent()
                        ? (double)
                                counted.stream().filter(r -> detects(r, design)).count()
                        : Double.NaN);
    }

    private static boolean detects(SimulatedReading r, Design design) {
        double background = Math.abs(r.resistance() / (1 + r.anomaly().value()));
        return (Math.abs(r.anomaly().value()) - r.anomaly().error()) * background
                > 2 * design.deviation(r.resistance());
    }

    /** The apparent resistivity at a fraction of the way from the lowest to the highest; NaN if there is none. */
    public double apparentQuantile(double fraction) {
        double[] sorted =
                Arrays.stream(apparent).filter(Double::isFinite).sorted().toArray();
        double at = fraction * (sorted.length - 1);
        return sorted.length == 0 ? Double.NaN : (sorted[(int) Math.floor(at)] + sorted[(int) Math.ceil(at)]) / 2;
    }
}
