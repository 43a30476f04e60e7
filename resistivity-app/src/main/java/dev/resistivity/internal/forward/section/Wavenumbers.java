package dev.resistivity.internal.forward.section;

/**
 * The rule that takes a section's solutions back to space: u(y) = (1/π) ∫ U(k) cos(k y) dk over k > 0.
 *
 * <p>On any earth U is a sum of terms c / (k² + λ) with λ > 0, so it is analytic within π/2 of the real ln k axis. The
 * trapezoid rule in ln k then converges as exp(−π² / step). The cosine narrows that strip by the angle θ between the
 * pair and the section. Past 45° it is better to interpolate U, and integrate the cosine exactly.
 *
 * <p>Below the lowest wavenumber U goes on linearly in ln k, as it does on a half-space. One more wavenumber, far
 * lower, has no weight and only probes how true that is.
 */
final class Wavenumbers {
    /** The lowest wavenumber over the probe. */
    private static final double PROBE = 30;

    /** Past this k y, the interpolating weights are below 1e-4. */
    private static final double LAST_WAVE = 150;

    /** The width in frequency of the interpolation's cut-off. A wider one gives shorter weights but more error. */
    private static final double ROLL_OFF = 2;

    /** The cosine is integrated along ln k + i TURN, where it decays, in so many parts per step and this far each way. */
    private static final double TURN = 0.5;

    private static final int PARTS = 4;
    private static final double WIDTH = 4.5;

    private final double step;

    /** The probe, then evenly in ln k. */
    private final double[] k;

    /** From {@code lowest} to at least {@code highest}, in 1/m. */
    Wavenumbers(double lowest, double highest, double step) {
        this.step = step;
        k = new double[2 + (int) Math.max(Math.ceil(Math.log(highest / lowest) / step - 0.5), 3)];
        k[0] = lowest / PROBE;
        for (int j = 1; j < k.length; j++) {
            k[j] = lowest * Math.exp(step * (j - 1));
        }
    }

    /** Whether the trapezoid rule serves two points so far apart in the section and along the strike. */
    static boolean isDirect(double across, double along) {
        return Math.abs(along) <= across;
    }

    /** The highest wavenumber that such a pair needs. U falls as exp(−k r), and the first one left out is half a step on. */
    static double highest(double across, double along, double tolerance) {
        double decayed = Math.log(0.5 / tolerance) / across;
        return isDirect(across, along) ? decayed : Math.min(decayed, LAST_WAVE / Math.abs(along));
    }

    /** The rule's relative error on a dipole-dipole reading, whose two differences each bring a factor ω = 2π / step. */
    static double aliasing(double step, double angle) {
        double omega = 2 * Math.PI / step;
        return 4 * Math.exp(-omega * (Math.PI / 2 - angle)) * (1 + omega * omega / 2);
    }

    /** The longest step whose aliasing is within a tolerance. */
    static double stepFor(double tolerance, double angle) {
        double step = 1;
        while (aliasing(step, angle) > tolerance) {
            step *= 0.98;
        }
        return step;
    }

    double step() {
        return step;
    }

    /** It must not be changed. */
    double[] values() {
        return k;
    }

    /** The distance at which a grounded boundary is hidden even from the probe: it adds exp(−2 k R). */
    double reach() {
        return 4 / k[0];
    }

    /** The trapezoid rule's weights at a distance along the strike. */
    double[] direct(double along) {
        double[] weights = new double[k.length];
        for (int j = 1; j < k.length; j++) {
            weights[j] = step * k[j] * (along == 0 ? 1 : Math.cos(k[j] * along)) / Math.PI;
        }
        return withTail(weights);
    }

    /** Adds the wavenumbers k₁ qⁿ, at which U = U₁ + n (U₁ − U₂). */
    private double[] withTail(double[] weights) {
        double q = Math.exp(-step);
        double level = step * k[1] / Math.PI * q / (1 - q);
        weights[1] += level + level / (1 - q);
        weights[2] -= level / (1 - q);
        return weights;
    }

    /**
     * The weights ∫ ψ(ln k − ln kⱼ) cos(k y) dk / π of the interpolant ψ(τ) = step sin(ω τ) / (π τ) exp(−(δ τ / 2)²).
     *
     * @param band ω as a share of the Nyquist frequency π / step
     */
    double[] interpolating(double along, double band) {
        double h = step / PARTS;
        int half = (int) Math.ceil(WIDTH / h);
        double[] wave = new double[2 * (PARTS * k.length + 2 * half)];
        for (int i = 0; i < wave.length / 2; i++) {
            double x = k[1] * Math.abs(along) * Math.exp(h * (i - half));
            double size = Math.exp(-x * Math.sin(TURN));
            wave[2 * i] = size == 0 ? 0 : size * Math.cos(x * Math.cos(TURN));
            wave[2 * i + 1] = size == 0 ? 0 : size * Math.sin(x * Math.cos(TURN));
        }
        double[] kernel = kernel(h, half, band * Math.PI / step);
        double[] weights = new double[k.length];
        for (int j = 1; j < k.length; j++) {
            double sum = 0;
            for (int i = 0, at = 2 * PARTS * (j - 1); i < kernel.length; i += 2) {
                sum += kernel[i] * wave[at + i] - kernel[i + 1] * wave[at + i + 1];
            }
            weights[j] = step * k[j] * h * sum / Math.PI;
        }
        return withTail(weights);
    }

    /** sin(ω τ) / (π τ) exp(τ − (δ τ / 2)²) at τ = h n + i TURN, as real and imaginary parts. */
    private static double[] kernel(double h, int half, double omega) {
        double[] kernel = new double[2 * (2 * half + 1)];
        double gauss = ROLL_OFF * ROLL_OFF / 4;
        for (int n = -half; n <= half; n++) {
            double t = h * n;
            double re = Math.sin(omega * t) * Math.cosh(omega * TURN);
            double im = Math.cos(omega * t) * Math.sinh(omega * TURN);
            double size = Math.exp(t - gauss * (t * t - TURN * TURN)) / (Math.PI * Math.sqrt(t * t + TURN * TURN));
            double phase = TURN - 2 * gauss * t * TURN - Math.atan2(TURN, t);
            kernel[2 * (n + half)] = size * (re * Math.cos(phase) - im * Math.sin(phase));
            kernel[2 * (n + half) + 1] = size * (re * Math.sin(phase) + im * Math.cos(phase));
        }
        return kernel;
    }

    /** The first term that is left out of a reading with this spectrum, if U goes on falling as exp(−k r). */
    double truncationError(double[] spectrum) {
        int last = k.length - 1;
        double size = Math.abs(spectrum[last]);
        double fall = size < Math.abs(spectrum[last - 1]) ? size / Math.abs(spectrum[last - 1]) : 1;
        return step * k[last] * Math.exp(step) / Math.PI * size * Math.pow(fall, Math.exp(step));
    }

    /** What the ground beyond 1 / k₁ may add to a reading with this spectrum: its miss at the probe, over k below k₁. */
    double tailError(double[] spectrum) {
        double foreseen = spectrum[1] + Math.log(PROBE) / step * (spectrum[1] - spectrum[2]);
        return k[1] / Math.PI * Math.abs(spectrum[0] - foreseen);
    }

    /**
     * What a reading may lose if the part of the earth that has this spectrum ends at a distance along the strike. Only
     * waves that long reach the end, and they count as far as they differ from the longest.
     */
    double endError(double[] spectrum, double distance) {
        double spread = 0;
        for (int j = 1; j < k.length && (j == 1 || k[j] * distance <= 2); j++) {
            spread = Math.max(spread, Math.abs(spectrum[j] - spectrum[0]));
        }
        return 2 / Math.PI * spread / distance;
    }
}
