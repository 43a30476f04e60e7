package dev.resistivity.internal.forward.tensor.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.solver.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinchesTest {
    /** Eight cells, x fastest, each of 10 to the power of its digit in S/m. */
    @ParameterizedTest
    @CsvSource({
        "00000000, false",
        "20000000, false",
        "02222222, false",
        "22002200, false",
        "21101000, false",
        "22020002, false",
        "20022002, true",
        "20000002, true",
        "20011002, true"
    })
    void conductorsThatShareNoFaceArePinched(String cells, boolean expected) {
        double[] lines = {0, 1, 2};
        double[] sigma =
                cells.chars().mapToDouble(digit -> Math.pow(10, digit - '0')).toArray();
        assertThat(Pinches.exist(Grid.of(lines, lines, lines), new Conductivity(sigma, false)))
                .isEqualTo(expected);
    }
}
