package dev.resistivity.internal.forward.tensor.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The base cell size wanted along an axis: the least over some spots of the spot's size plus the slope times the
 * distance from it. Beyond the survey's reach, cells grow faster still.
 */
final class CellSizes {
    /** Cells of at most {@code size} from {@code low} to {@code high}. */
    record Spot(double low, double high, double size) {}

    private final double slope;
    private final Spot survey;

    /** The spots' lower envelope: its value at each end of a spot, and the least size that covers the gap after it. */
    private final double[] ends;

    private final double[] sizes;
    private final double[] covers;

    /** {@code survey} spans the electrodes, and its size is the distance at which growth starts to speed up. */
    CellSizes(List<Spot> spots, double slope, Spot survey) {
        this.slope = slope;
        this.survey = survey;
        // Adding zero makes −0 equal to 0 for the search.
        ends = spots.stream()
                .flatMapToDouble(spot -> DoubleStream.of(spot.low() + 0.0, spot.high() + 0.0))
                .sorted()
                .distinct()
                .toArray();
        int count = ends.length;
        sizes = new double[count];
        covers = new double[count];
        Arrays.fill(sizes, Double.POSITIVE_INFINITY);
        Arrays.fill(covers, Double.POSITIVE_INFINITY);
        for (Spot spot : spots) {
            for (int i = before(spot.low()); i < count && ends[i] <= spot.high(); i++) {
                sizes[i] = Math.min(sizes[i], spot.size());
                covers[i] = ends[i] < spot.high() ? Math.min(covers[i], spot.size()) : covers[i];
            }
        }
        for (int i = 1; i < count; i++) {
            sizes[i] = Math.min(sizes[i], sizes[i - 1] + slope * (ends[i] - ends[i - 1]));
        }
        for (int i = count - 2; i >= 0; i--) {
            sizes[i] = Math.min(sizes[i], sizes[i + 1] + slope * (ends[i + 1] - ends[i]));
        }
    }

    /** The last end not beyond x, or −1. */
    private int before(double x) {
        int found = Arrays.binarySearch(ends, x + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    double at(double x) {
        int i = before(x);
        double size = Double.POSITIVE_INFINITY;
        if (i >= 0) {
            size = Math.min(covers[i], sizes[i] + slope * (x - ends[i]));
        }
        if (i + 1 < ends.length) {
            size = Math.min(size, sizes[i + 1] + slope * (ends[i + 1] - x));
        }
        double outside = Math.max(0, Math.max(survey.low() - x, x - survey.high()));
        double boost = slope * outside * outside / (outside + survey.size());
        // A body far away keeps the cells that it asked for.
        return size + Math.min(boost, size);
    }

    /** Counts the cells that fit between two positions. */
    Ruler ruler(double from, double to) {
        DoubleStream.Builder positions = DoubleStream.builder().add(from);
        DoubleStream.Builder counts = DoubleStream.builder().add(0);
        double cells = 0;
        for (double x = from; x < to; ) {
            double next = Math.min(Math.max(x + at(x) / 48, Math.nextUp(x)), to);
            cells += (next - x) / at((x + next) / 2);
            x = next;
            positions.add(x);
            counts.add(cells);
            if (cells > Axis.MOST_CELLS) {
                throw Axis.tooManyCells();
            }
        }
        return new Ruler(positions.build().toArray(), counts.build().toArray());
    }

    /** Positions, and the integral of 1 / size up to each. */
    record Ruler(double[] positions, double[] counts) {
        double cells() {
            return counts[counts.length - 1];
        }

        /** Where that fraction of the cells ends. */
        double position(double fraction) {
            double count = fraction * cells();
            int found = Arrays.binarySearch(counts, count);
            if (found >= 0) {
                return positions[found];
            }
            int i = -found - 1;
            double t = (count - counts[i - 1]) / (counts[i] - counts[i - 1]);
            return positions[i - 1] + t * (positions[i] - positions[i - 1]);
        }
    }
}
