package dev.resistivity.ecmg.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.solver.Outcome;
import org.junit.jupiter.api.Test;

class ResidualWatchTest {
    private static int stallsAt(double contraction) {
        ResidualWatch watch = new ResidualWatch(60, 0.5, 1000);
        for (int cycle = 1; cycle <= 500; cycle++) {
            Outcome end = watch.judge(cycle, cycle, Math.pow(contraction, cycle), false);
            if (end != null) {
                assertThat(end.status()).isEqualTo(Outcome.Status.STALLED);
                return cycle;
            }
        }
        return -1;
    }

    @Test
    void aSlowFallGoesOnButACreepStalls() {
        assertThat(stallsAt(0.98)).isEqualTo(-1);
        assertThat(stallsAt(0.999)).isEqualTo(61);
    }

    @Test
    void onlyAVastRiseIsDivergence() {
        ResidualWatch watch = new ResidualWatch(60, 0.5, 1000);
        assertThat(watch.judge(1, 1, 1, false)).isNull();
        assertThat(watch.judge(2, 2, 1e4, false)).isNull();
        Outcome diverged = new Outcome(Outcome.Status.DIVERGED, 3, Double.POSITIVE_INFINITY);
        assertThat(watch.judge(3, 3, 1e9, false)).isEqualTo(diverged);
        assertThat(watch.judge(3, 3, Double.NaN, true)).isEqualTo(diverged);
    }
}
