package dev.resistivity.internal.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void numbersAreParsedAsJavaParsesThem() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String text = i % 2 == 0
                    ? Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30))
                    : random.nextInt() + "." + random.nextInt(100_000) + "e" + (random.nextInt(50) - 25);
            assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
        }
        assertThat(List.of("", "-", ".", "1e", "1f", "0x10", "1.2.3", "e5")).noneMatch(Numbers::isNumber);
    }
}
