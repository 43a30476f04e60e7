package dev.resistivity.ecmg.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResidualWatchTest {
    private static int stallsAt(double contraction) {
        ResidualWatch watch = new ResidualWatch(60, 0.5);
        for (int cycle = 1; cycle <= 500; cycle++) {
            watch.record(cycle, Math.pow(contraction, cycle));
            if (watch.hasStalled(cycle)) {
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
        ResidualWatch watch = new ResidualWatch(60, 0.5);
        watch.record(1, 1);
        assertThat(watch.hasDiverged(1e4)).isFalse();
        assertThat(watch.hasDiverged(1e9)).isTrue();
        assertThat(watch.hasDiverged(Double.NaN)).isTrue();
    }
}
