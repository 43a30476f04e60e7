package dev.resistivity.ecmg.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static int[] steps(Schedule schedule, int finest, double spacing) {
        return IntStream.rangeClosed(0, finest)
                .map(level -> schedule.stepsOn(level, finest, spacing))
                .toArray();
    }

    @Test
    void geometricStepsGrowTowardsTheCoarsestGrid() {
        assertThat(steps(new Schedule(false, 3, 2.5, 1), 3, 0.125)).containsExactly(47, 19, 8, 3);
    }

    /** L₀ = 2 gives m_L = 16, and the bound (6 ln 4 + ln 16 + 4 ln ½) / ln 64 = 2, which L₀ = 3 would break. */
    @Test
    void economicalStepsFollowTheSpacingOnCoarseGrids() {
        assertThat(steps(new Schedule(true, 1, 4, 0.5), 6, 0.5001)).containsExactly(24, 72, 192, 1024, 256, 64, 16);
    }
}
