package dev.resistivity.internal.domain.survey.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorModelTest {
    /** Resistances from 1 mΩ to 100 Ω, each measured twice. In the stated share of pairs one value is wild. */
    private static List<ReciprocalPair> pairs(ErrorModel truth, int count, double wild, Random random) {
        List<ReciprocalPair> pairs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double r = Math.pow(10, random.nextDouble(-3, 2)) * (i % 3 == 0 ? -1 : 1);
            double sigma = truth.absolute() + truth.relative() * Math.abs(r);
            double blunder = random.nextDouble() < wild ? r * random.nextDouble(0.5, 3) : 0;
            pairs.add(new ReciprocalPair(
                    List.of(), r + sigma * random.nextGaussian(), r + sigma * random.nextGaussian() + blunder));
        }
        return pairs;
    }

    /** The fit is itself random, so its root mean square error is held to 10 %, which puts 19 fits in 20 within 20 %. */
    @ParameterizedTest
    @CsvSource({"1e-4, 0.02, 2000, 0", "1e-3, 0.005, 1000, 0", "2e-4, 0.01, 2000, 0.05", "5e-3, 0.05, 1000, 0"})
    void bothTermsAreRecovered(double absolute, double relative, int count, double wild) {
        int seeds = 8;
        double[] squares = new double[2];
        for (int seed = 0; seed < seeds; seed++) {
            ErrorModel fitted = ErrorModel.fittedTo(
                            pairs(new ErrorModel(absolute, relative), count, wild, new Random(seed)))
                    .orElseThrow();
            squares[0] += Math.pow(fitted.absolute() / absolute - 1, 2);
            squares[1] += Math.pow(fitted.relative() / relative - 1, 2);
        }
        assertThat(Math.sqrt(squares[0] / seeds)).isLessThan(0.1);
        assertThat(Math.sqrt(squares[1] / seeds)).isLessThan(0.1);
    }

    @Test
    void aTermThatIsAbsentStaysNegligible() {
        ErrorModel relative = ErrorModel.fittedTo(pairs(new ErrorModel(0, 0.02), 1000, 0, new Random(1)))
                .orElseThrow();
        assertThat(relative.deviation(1e-3)).isCloseTo(2e-5, withinPercentage(20));
        ErrorModel absolute = ErrorModel.fittedTo(pairs(new ErrorModel(1e-4, 0), 1000, 0, new Random(1)))
                .orElseThrow();
        assertThat(absolute.deviation(100)).isCloseTo(1e-4, withinPercentage(20));
    }

    @Test
    void fewOrExactPairsGiveNoModel() {
        assertThat(ErrorModel.fittedTo(pairs(new ErrorModel(0, 0.02), 9, 0, new Random(1))))
                .isEmpty();
        assertThat(ErrorModel.fittedTo(pairs(new ErrorModel(0, 0), 100, 0, new Random(1))))
                .isEmpty();
    }
}
