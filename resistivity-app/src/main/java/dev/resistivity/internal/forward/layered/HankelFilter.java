package dev.resistivity.internal.forward.layered;

/**
 * Weights w for which ∫ T(λ) J₀(λ r) dλ = Σ wⱼ T(λⱼ), on wavenumbers λⱼ that are evenly spaced in ln λ.
 *
 * <p>In s = ln λr the integral is a convolution with eˢ J₀(eˢ), whose spectrum is the Mellin transform of J₀:
 * e^{iθ(ω)} with θ = ω ln 2 + 2 arg Γ((1 + iω) / 2). A layered earth's T is analytic for Re λ > 0, so its spectrum falls
 * as e^{−πω/2}, and its samples determine it. Hence r w(s) = (Δ / π) ∫ W(ω) cos(θ(ω) − ω s) dω for samples Δ apart, where
 * the window W falls from 1 to 0 around their Nyquist frequency, so smoothly that the weights die away.
 */
final class HankelFilter {
    /** The weights are negligible above this s, and below the other T no longer changes. */
    private static final double HIGHEST = 14;

    private static final double LOWEST = -24;

    /** The trapezoidal rule in ω repeats the weights every 2π / this in s, which is far beyond their reach. */
    private static final double FREQUENCY_STEP = 0.08;

    private static final double WINDOW_WIDTH = 0.55;

    private final double step;
    private final double[] logWavenumbers;
    private final double[] window;
    private final double[] phases;

    /** For distances in a range, in m, with samples {@code step} apart in ln λ. */
    HankelFilter(double shortest, double longest, double step) {
        this.step = step;
        double first = LOWEST - Math.log(longest);
        logWavenumbers = new double[2 + (int) ((HIGHEST - Math.log(shortest) - first) / step)];
        for (int j = 0; j < logWavenumbers.length; j++) {
            logWavenumbers[j] = first + j * step;
        }
        double nyquist = Math.PI / step;
        window = new double[(int) (2 * nyquist / FREQUENCY_STEP)];
        phases = new double[window.length];
        for (int k = 0; k < window.length; k++) {
            double omega = k * FREQUENCY_STEP;
            window[k] = (k == 0 ? 0.5 : 1) / (1 + Math.exp((omega - nyquist) / WINDOW_WIDTH));
            phases[k] = omega * Math.log(2) + 2 * argGamma(0.5, omega / 2);
        }
    }

    /** The imaginary part of ln Γ(x + iy), by Stirling's series once the recurrence has moved x far to the right. */
    private static double argGamma(double x, double y) {
        double shifted = x;
        double sum = 0;
        for (; shifted < 30; shifted++) {
            sum -= Math.atan2(y, shifted);
        }
        double r = Math.hypot(shifted, y);
        double angle = Math.atan2(y, shifted);
        return sum
                + (shifted - 0.5) * angle
                + y * (Math.log(r) - 1)
                - Math.sin(angle) / (12 * r)
                + Math.sin(3 * angle) / (360 * Math.pow(r, 3))
                - Math.sin(5 * angle) / (1260 * Math.pow(r, 5));
    }

    int size() {
        return logWavenumbers.length;
    }

    /** 1/m. */
    double wavenumber(int j) {
        return Math.exp(logWavenumbers[j]);
    }

    /** Their sum is 1 / r, so a half-space is exact: the first weight stands for all lower wavenumbers too. */
    double[] weights(double r) {
        double[] weights = new double[size()];
        double first = logWavenumbers[0] + Math.log(r);
        int count = (int) Math.min(size(), (HIGHEST - first) / step + 1);
        for (int k = 0; k < window.length; k++) {
            double omega = k * FREQUENCY_STEP;
            double amplitude = window[k] * step * FREQUENCY_STEP / (Math.PI * r);
            double cos = amplitude * Math.cos(phases[k] - omega * first);
            double sin = amplitude * Math.sin(phases[k] - omega * first);
            double turnCos = Math.cos(omega * step);
            double turnSin = Math.sin(omega * step);
            for (int j = 0; j < count; j++) {
                weights[j] += cos;
                double turned = cos * turnCos + sin * turnSin;
                sin = sin * turnCos - cos * turnSin;
                cos = turned;
            }
        }
        weights[0] = 1 / r;
        for (int j = 1; j < count; j++) {
            weights[0] -= weights[j];
        }
        return weights;
    }
}
