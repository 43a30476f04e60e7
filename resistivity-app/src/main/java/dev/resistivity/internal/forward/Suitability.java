package dev.resistivity.internal.forward;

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

    public static Suitability impossible(String reason) {
        return new Suitability(Rank.IMPOSSIBLE, reason);
    }
}
