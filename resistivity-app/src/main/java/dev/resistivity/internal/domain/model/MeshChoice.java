package dev.resistivity.internal.domain.model;

import dev.resistivity.internal.domain.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Which kind of mesh the user wants.
 *
 * @param namesSolver whether the solver is the user's choice, and not the default
 * @param tunesGrids whether the user set something that only tensor grids have
 */
public record MeshChoice(Kind kind, boolean namesSolver, boolean tunesGrids) {
    public static final MeshChoice AUTO = new MeshChoice(Kind.AUTO, false, false);

    /** The values of {@code mesh.kind}. */
    public enum Kind {
        AUTO,
        TENSOR,
        SECTION,
        FITTED;

        public static Kind named(String key) {
            for (Kind kind : values()) {
                if (kind.key().equalsIgnoreCase(key)) {
                    return kind;
                }
            }
            throw new InputException("there is no kind of mesh " + InputException.quote(key) + "; choose from "
                    + String.join(", ", keys()));
        }

        public static List<String> keys() {
            return Arrays.stream(values()).map(Kind::key).toList();
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public MeshChoice with(Kind other) {
        return new MeshChoice(other, namesSolver, tunesGrids);
    }

    public MeshChoice namingSolver() {
        return new MeshChoice(kind, true, tunesGrids);
    }

    public MeshChoice tuningGrids() {
        return new MeshChoice(kind, namesSolver, true);
    }
}
