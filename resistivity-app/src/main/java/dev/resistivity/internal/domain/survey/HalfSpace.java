package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The geometric factor of a uniform half-space, in metres and signed: k = 2π / (g(A,M) − g(A,N) − g(B,M) + g(B,N)).
 *
 * <p>g = (1/r + 1/r′) / 2, where r′ reaches the source's mirror image. For depths d₁ and d₂, r′² = r² + 4 d₁ d₂. That
 * is exact under level ground, and under uneven ground it keeps reciprocity. A remote electrode's terms are zero.
 *
 * <p>k is NaN for a reading that is not sound, and where the sum is lost in the rounding of the coordinates.
 */
public final class HalfSpace {
    /** A sum below this share of its terms is null. Dipole-dipole readings reach it at n = 20,000. */
    private static final double NULL_SHARE = 1e-9;

    private HalfSpace() {}

    /** The factor for electrodes at the given depths below the ground; the first depth is that of electrode 1. */
    public static double factor(SurveyData survey, Reading reading, double[] depths) {
        return factor(survey.electrodes(), reading, e -> depths[e - 1]);
    }

    /** The factor for electrodes whose depths are given by their numbers. */
    public static double factor(List<Point> electrodes, Reading reading, IntToDoubleFunction depth) {
        if (!reading.isSound()) {
            return Double.NaN;
        }
        double sum = 0;
        double noise = 0;
        for (int pair = 0; pair < 4; pair++) {
            int source = pair < 2 ? reading.a() : reading.b();
            int receiver = pair % 2 == 0 ? reading.m() : reading.n();
            if (source != 0 && receiver != 0) {
                Point p = electrodes.get(source - 1);
                Point q = electrodes.get(receiver - 1);
                double r = p.distance(q);
                double depths = Math.max(depth.applyAsDouble(source), 0) * Math.max(depth.applyAsDouble(receiver), 0);
                double g = (1 / r + 1 / Math.sqrt(r * r + 4 * depths)) / 2;
                sum += pair == 0 || pair == 3 ? g : -g;
                noise += g * (NULL_SHARE + (rounding(p) + rounding(q)) / r);
            }
        }
        return Math.abs(sum) > noise ? 2 * Math.PI / sum : Double.NaN;
    }

    /** How far a few operations in doubles may have moved a point. */
    private static double rounding(Point p) {
        return 2 * Math.ulp(Math.abs(p.x()) + Math.abs(p.y()) + Math.abs(p.z()));
    }
}
