package dev.resistivity.internal.domain.earth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * How far an earth's resistivities have moved from those of another with the same shapes.
 *
 * @param growth the most by which a contrast has changed or, for a weak one, its logarithm has grown. The response of
 *     any part of the ground has then grown by about so much at most. Infinite if the earths differ in anything else
 * @param leastFactor the smallest factor on any resistivity
 */
public record Drift(double growth, double leastFactor) {
    public static final Drift NONE = new Drift(1, 1);

    private static final Drift UNRELATED = new Drift(Double.POSITIVE_INFINITY, 1);

    /** Logarithms that differ by no more are equal. */
    private static final double ROUNDING = 1e-12;

    /** ln ρ of a part of the ground. */
    private record Part(double before, double after) {}

    public static Drift between(Earth before, Earth after) {
        if (!shapes(before).equals(shapes(after))) {
            return UNRELATED;
        }
        List<Material> old = before.materials();
        List<Material> now = after.materials();
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < old.size(); i++) {
            if (!old.get(i).resistivity().isMultipleOf(now.get(i).resistivity())) {
                return UNRELATED;
            }
            parts.add(new Part(
                    Math.log(old.get(i).resistivity().mean()),
                    Math.log(now.get(i).resistivity().mean())));
        }
        before.gridded().stream()
                .flatMapToDouble(cells -> Arrays.stream(cells.resistivity()))
                .filter(Double::isFinite)
                .map(Math::log)
                .forEach(same -> parts.add(new Part(same, same)));
        var shifts = parts.stream().mapToDouble(p -> p.after - p.before).summaryStatistics();
        if (!before.pipes().isEmpty()) {
            shifts.accept(0);
        }
        return new Drift(
                Math.max(Math.exp(shifts.getMax() - shifts.getMin()), growthOfWeakContrasts(parts)),
                Math.exp(shifts.getMin()));
    }

    private static Earth shapes(Earth earth) {
        Material any = Material.of(1);
        return earth.withEach(material -> any);
    }

    /** Any contrast is a sum of those between neighbours in resistivity, as long as these keep their order. */
    private static double growthOfWeakContrasts(List<Part> parts) {
        parts.sort(Comparator.comparingDouble(Part::before));
        double growth = 1;
        for (int i = 1; i < parts.size(); i++) {
            double before = parts.get(i).before - parts.get(i - 1).before;
            double after = parts.get(i).after - parts.get(i - 1).after;
            if (Math.abs(after) > ROUNDING) {
                growth = Math.max(growth, after < 0 ? Double.POSITIVE_INFINITY : after / before);
            }
        }
        return growth;
    }
}
