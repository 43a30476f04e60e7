package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.survey.IpKind;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A finished inversion of one survey. The arrays have a value per cell, and must not change.
 *
 * @param result the model's readings computed afresh, and its volume
 * @param fixed whether a cell's centre lies in a fixed layer or body
 * @param coverage the data's sensitivity per volume, as a share of the greatest; 1 in a fixed cell
 * @param fit of those fresh readings
 * @param shortfall why the data are not fitted to their errors, if they are not
 * @param ratio the resistivity over the first survey's, in a series
 * @param equivalents layered earths that fit as well, beginning with this one; none unless the cells are layers
 */
public record Recovered(
        Result result,
        ParameterCells cells,
        boolean[] fixed,
        double[] coverage,
        InversionState state,
        DataFit fit,
        Optional<String> shortfall,
        Optional<Ip> ip,
        Optional<double[]> ratio,
        List<LayeredEarth> equivalents) {
    /** The chargeability or phase of each cell, in the data's unit and with their sign. */
    public record Ip(IpKind kind, double[] values, DataFit fit, boolean isFitted) {}

    /** Ohm m. */
    public double[] resistivity() {
        return result.volume().resistivity();
    }

    public boolean isLayered() {
        return !equivalents.isEmpty();
    }

    /** The least and the greatest of a quantity among the equivalent earths. */
    public Interval range(ToDoubleFunction<LayeredEarth> quantity) {
        var values = equivalents.stream().mapToDouble(quantity).summaryStatistics();
        return new Interval(values.getMin(), values.getMax());
    }

    public Recovered withEquivalents(List<LayeredEarth> earths) {
        return new Recovered(result, cells, fixed, coverage, state, fit, shortfall, ip, ratio, List.copyOf(earths));
    }
}
