package dev.resistivity.internal.io.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user meant. */
public final class Suggestions {
    private Suggestions() {}

    /** The known word within a few slips of the typed one, or else one that begins or ends like it. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String word = typed.toLowerCase(Locale.ROOT);
        Optional<String> best = Optional.empty();
        int fewest = Math.min(3, (word.length() + 1) / 3) + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - word.length()) < fewest) {
                int slips = slips(word, candidate.toLowerCase(Locale.ROOT));
                if (slips < fewest) {
                    fewest = slips;
                    best = Optional.of(candidate);
                }
            }
        }
        return best.or(() -> known.stream()
                .filter(candidate -> Math.min(candidate.length(), word.length()) >= 3
                        && (candidate.startsWith(word) || word.startsWith(candidate) || word.endsWith(candidate)))
                .findFirst());
    }

    /** The end of a message about an unknown word: a suggestion, or else the choices. */
    public static String cure(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> "did you mean '" + word + "'?")
                .orElseGet(() -> "use one of: " + String.join(", ", known));
    }

    /** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int slips(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
