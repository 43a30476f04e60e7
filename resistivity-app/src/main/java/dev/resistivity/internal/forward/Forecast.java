package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.result.MeshSize;
import java.util.List;
import java.util.Locale;

/**
 * A mesh that may be solved.
 *
 * @param bytes the least memory with which it could, counting the meshes before it
 * @param essential whether there is no error estimate without it
 */
public record Forecast(MeshSize size, double bytes, boolean essential) {
    private static final List<String> NUMBERS =
            List.of("two grids, but the second", "three grids, but the third", "four grids, but the fourth");

    public boolean fits(Job job) {
        return size.nodes() <= Limits.NODES && bytes <= job.settings().memory();
    }

    /** Why it does not fit and what would help, as the end of a sentence. */
    String obstacle(Job job) {
        String cells = job.cells().isPresent() ? "; larger parameter cells (--cell) need less" : "";
        if (size.nodes() > Limits.NODES) {
            return String.format(Locale.ROOT, "would have %,d nodes, and the limit is %,d", size.nodes(), Limits.NODES)
                    + cells;
        }
        long allowed = job.settings().memory();
        return String.format(
                Locale.ROOT,
                "(%,d nodes) needs %,.0f MB, and %,.0f MB are allowed; %s%s",
                size.nodes(),
                Math.ceil(bytes / 1e6),
                allowed / 1e6,
                job.numerics().memory().orElse(Long.MAX_VALUE) <= allowed
                        ? "raise `memory` if the machine has more"
                        : "that is what the Java heap leaves, which -Xmx in RESISTIVITY_JAVA_OPTS raises",
                cells);
    }

    /** Whether the meshes that an error estimate needs fit. */
    public static boolean leaveRoom(List<Forecast> meshes, Job job) {
        return meshes.stream().allMatch(mesh -> !mesh.essential || mesh.fits(job));
    }

    /** Refuses a job that would end without an error estimate. */
    public static void requireRoom(List<Forecast> meshes, Job job) {
        for (int mesh = meshes.size(); mesh > 0; mesh--) {
            Forecast forecast = meshes.get(mesh - 1);
            if (forecast.essential && !forecast.fits(job)) {
                throw new InputException(
                        (mesh > 1 ? "an error estimate needs " + NUMBERS.get(mesh - 2) + " " : "the first mesh ")
                                + forecast.obstacle(job));
            }
        }
    }
}
