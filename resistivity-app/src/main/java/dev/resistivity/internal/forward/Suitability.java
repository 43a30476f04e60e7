package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import java.util.Optional;

/**
 * How well a kind of mesh suits a job.
 *
 * @param reason in a user's words, to follow "as"
 */
public record Suitability(Rank rank, String reason) {
    /** From first choice to none. */
    public enum Rank {
        BEST,
        GENERAL,
        POSSIBLE,
        IMPOSSIBLE
    }

    /** What only tetrahedra can hold, if the earth has any of it. */
    public static Optional<String> needsTetrahedra(Earth earth) {
        if (earth.container().isPresent()) {
            return Optional.of("the earth is in a container");
        }
        return earth.pipes().isEmpty() ? Optional.empty() : Optional.of("the earth has pipes");
    }

    public static Suitability impossible(String reason) {
        return new Suitability(Rank.IMPOSSIBLE, reason);
    }
}
