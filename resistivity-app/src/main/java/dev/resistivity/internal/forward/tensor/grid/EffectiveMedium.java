package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.FittedConstants;
import java.util.ArrayList;
import java.util.List;

/** Materials stacked in plane sheets: resistances add across them, and conductances along them. */
final class EffectiveMedium {

    /**
     * What the interface bounds. Current meets a bulky conductor head-on and slides along a bulky resistor, so only one
     * of the stack's two conductivities matters there. The other is extreme, and with the grid's staircase it would
     * swell the body by a fraction of a cell; so it is brought close to the first.
     */
    enum Surface {
        CONDUCTOR,
        RESISTOR,
        /** A thin resistor at a slant. Current along the stack would slip past it from node to node. */
        BARRIER,
        /** A thin conductor, or a face that nearly follows the grid. */
        OTHER
    }

    private final double reference;
    private final List<Sheet> sheets = new ArrayList<>();

    private record Sheet(Tensor conductivity, double share) {}

    /** {@code reference} is the conductivity at the electrodes; of two extremes, the one further from it is tamed. */
    EffectiveMedium(double reference) {
        this.reference = reference;
    }

    void add(Tensor conductivity, double share) {
        if (share > 1e-9) {
            sheets.add(new Sheet(conductivity, share));
        }
    }

    /** With s = σn and c = n·σn, the stack conducts as ⟨σ − s sᵀ/c⟩ + ⟨s/c⟩⟨s/c⟩ᵀ / ⟨1/c⟩. */
    Tensor across(Point normal, Surface surface) {
        if (sheets.size() == 1) {
            return sheets.get(0).conductivity();
        }
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Sheet sheet : sheets) {
            least = Math.min(least, sheet.conductivity().mean());
            most = Math.max(most, sheet.conductivity().mean());
        }
        if (most / reference > reference / least) {
            most = Math.min(most, least * FittedConstants.MOST_CONTRAST);
        } else {
            least = Math.max(least, most / FittedConstants.MOST_CONTRAST);
        }
        Tensor along = Tensor.isotropic(0);
        Point direction = new Point(0, 0, 0);
        double resistance = 0;
        double sum = 0;
        double inverses = 0;
        for (Sheet sheet : sheets) {
            double mean = sheet.conductivity().mean();
            double bounded = Math.max(least, Math.min(mean, most));
            sum += sheet.share() * bounded;
            inverses += sheet.share() / bounded;
            Tensor sigma = sheet.conductivity().times(bounded / mean);
            Point s = sigma.times(normal);
            double c = normal.dot(s);
            along = along.plus(sigma.plus(Tensor.outer(s).times(-1 / c)).times(sheet.share()));
            direction = direction.plus(sheet.share() / c, s);
            resistance += sheet.share() / c;
        }
        // ⟨σ⟩⟨1/σ⟩, the ratio of the stack's conductivities along and across, is brought below
        // FittedConstants.MOST_ON_BULK.
        double ratio = sum * inverses;
        double taming = (1 + (ratio - 1) / (1 + (ratio - 1) / (FittedConstants.MOST_ON_BULK - 1))) / ratio;
        if (surface == Surface.CONDUCTOR || surface == Surface.BARRIER) {
            along = along.times(taming);
        } else if (surface == Surface.RESISTOR) {
            resistance *= taming;
        }
        return along.plus(Tensor.outer(direction).times(1 / resistance));
    }
}
