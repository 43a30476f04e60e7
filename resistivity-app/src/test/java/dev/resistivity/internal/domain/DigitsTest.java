package dev.resistivity.internal.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "-0.0, 9, 0",
        "100, 9, 100",
        "-0.00125, 9, -0.00125",
        "0.0001, 3, 0.0001",
        "0.000015, 3, 1.5e-5",
        "999.9996, 6, 1000",
        "6000000.25, 11, 6000000.25",
        "1e9, 9, 1e9",
        "4.9e-324, 1, 5e-324",
        "NaN, 3, nan",
        "-Infinity, 3, -inf"
    })
    void writesTheShortForm(double value, int significant, String text) {
        assertThat(Digits.of(value, significant)).isEqualTo(text);
    }

    @Test
    void roundsAsExactArithmeticDoes() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20_000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(trial % 2 == 0 ? 24 : 300) - 12);
            int significant = 1 + random.nextInt(9);
            assertThat(new BigDecimal(Digits.of(value, significant)))
                    .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(significant)));
        }
    }
}
