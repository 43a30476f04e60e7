package dev.resistivity.internal.io.earth.gridded;

import dev.resistivity.internal.domain.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What gridded models of any format share. */
final class Cells {
    static final double LEAST_RESISTIVITY = 1e-9;

    private Cells() {}

    static void reportBlanks(double[] resistivity, Path file, String why, List<String> notes) {
        long blank = Arrays.stream(resistivity).filter(Double::isNaN).count();
        if (blank == resistivity.length) {
            throw new InputException(file + ": all cells " + why + "; give the values themselves, not logarithms");
        }
        if (blank > 0) {
            notes.add(file + ": " + blank + " of " + resistivity.length + " cells " + why
                    + "; under the ground, the layers and background fill them");
        }
    }
}
