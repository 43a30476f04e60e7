package dev.resistivity.ecmg.internal.single.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the machine's widest vectors. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> S =
            DoubleVector.SPECIES_PREFERRED.length() > BLOCK ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    /** These kernels, except on an x86 without AVX2, where fused multiply-add may be emulated. */
    static Kernels ifFast() {
        boolean fused = System.getProperty("os.arch", "").equals("aarch64")
                ? LANES >= 2
                : VectorSpecies.ofPreferred(int.class).length() >= 8;
        return fused ? new VectorKernels() : new PlainKernels();
    }

    @Override
    public void combine(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] b,
            int bAt,
            double r,
            double[] c,
            int cAt) {
        DoubleVector ps = broadcast(S, p);
        DoubleVector qs = broadcast(S, q);
        DoubleVector rs = broadcast(S, r);
        for (int i = 0; i < n; i += LANES) {
            DoubleVector sum =
                    fromArray(S, b, bAt + i).fma(qs, fromArray(S, a, aAt + i).mul(ps));
            fromArray(S, c, cAt + i).fma(rs, sum).intoArray(out, outAt + i);
        }
    }

    @Override
    public void weigh(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] w,
            int wAt,
            double[] b,
            int bAt) {
        DoubleVector ps = broadcast(S, p);
        DoubleVector qs = broadcast(S, q);
        for (int i = 0; i < n; i += LANES) {
            DoubleVector weight = fromArray(S, w, wAt + i).mul(qs);
            weight.fma(fromArray(S, b, bAt + i), fromArray(S, a, aAt + i).mul(ps))
                    .intoArray(out, outAt + i);
        }
    }

    @Override
    public void dot(int n, double[] a, int aAt, double[] b, int bAt, double[] sums) {
        DoubleVector sum = fromArray(S, sums, 0);
        for (int i = 0; i < n; i += LANES) {
            sum = fromArray(S, a, aAt + i).fma(fromArray(S, b, bAt + i), sum);
        }
        sum.intoArray(sums, 0);
    }

    @Override
    public void descend(
            int n, double[] r, int rAt, double alpha, double[] q, int qAt, double[] w, int wAt, double[] sums) {
        DoubleVector step = broadcast(S, -alpha);
        DoubleVector plain = fromArray(S, sums, 0);
        DoubleVector weighted = fromArray(S, sums, BLOCK);
        for (int i = 0; i < n; i += LANES) {
            DoubleVector left = fromArray(S, q, qAt + i).fma(step, fromArray(S, r, rAt + i));
            left.intoArray(r, rAt + i);
            plain = left.fma(left, plain);
            weighted = fromArray(S, w, wAt + i).mul(left).fma(left, weighted);
        }
        plain.intoArray(sums, 0);
        weighted.intoArray(sums, BLOCK);
    }

    @Override
    public void tridiagonal(
            int n,
            double[] out,
            int outAt,
            double[] west,
            int westAt,
            double[] centre,
            int centreAt,
            double[] east,
            int eastAt,
            double[] u,
            int uAt) {
        for (int i = 0; i < n; i += LANES) {
            DoubleVector sum = fromArray(S, out, outAt + i);
            sum = fromArray(S, west, westAt + i).fma(fromArray(S, u, uAt + i - 1), sum);
            sum = fromArray(S, centre, centreAt + i).fma(fromArray(S, u, uAt + i), sum);
            fromArray(S, east, eastAt + i)
                    .fma(fromArray(S, u, uAt + i + 1), sum)
                    .intoArray(out, outAt + i);
        }
    }

    @Override
    public void across(
            int n, double[] u, int uAt, int rowStride, int planeStride, double[] weights, double[] a, double[] b) {
        for (int i = 0; i < n; i += LANES) {
            DoubleVector forA = broadcast(S, 0.0);
            DoubleVector forB = forA;
            for (int plane = 0; plane < 3; plane++) {
                int at = uAt + i + (plane - 1) * planeStride;
                int w = 6 * plane;
                DoubleVector south = fromArray(S, u, at - rowStride);
                DoubleVector middle = fromArray(S, u, at);
                DoubleVector north = fromArray(S, u, at + rowStride);
                forA = south.fma(broadcast(S, weights[w]), forA);
                forB = south.fma(broadcast(S, weights[w + 1]), forB);
                forA = middle.fma(broadcast(S, weights[w + 2]), forA);
                forB = middle.fma(broadcast(S, weights[w + 3]), forB);
                forA = north.fma(broadcast(S, weights[w + 4]), forA);
                forB = north.fma(broadcast(S, weights[w + 5]), forB);
            }
            forA.intoArray(a, BLOCK + i);
            forB.intoArray(b, BLOCK + i);
        }
    }

    @Override
    public void along(int n, double[] out, int outAt, double[] bands, double[] a, double[] b) {
        int band = n + BLOCK;
        for (int i = 0; i < n; i += LANES) {
            int at = BLOCK + i;
            DoubleVector sum = fromArray(S, bands, i).mul(fromArray(S, a, at));
            sum = fromArray(S, bands, band + i).fma(fromArray(S, a, at - 1), sum);
            sum = fromArray(S, bands, band + i + 1).fma(fromArray(S, a, at + 1), sum);
            sum = fromArray(S, bands, 2 * band + i).fma(fromArray(S, b, at), sum);
            sum = fromArray(S, bands, 3 * band + i).fma(fromArray(S, b, at - 1), sum);
            sum = fromArray(S, bands, 3 * band + i + 1).fma(fromArray(S, b, at + 1), sum);
            sum.intoArray(out, outAt + i);
        }
    }

    @Override
    public void cells(
            int n,
            double[] out,
            int outAt,
            double[] east,
            double[] u,
            double[] beta,
            int at,
            int[] steps,
            double[] weights,
            double[] modes) {
        for (int i = 0; i < n; i += LANES) {
            DoubleVector stiffSum = broadcast(S, 0.0);
            DoubleVector stiffRise = stiffSum;
            DoubleVector massRise = stiffSum;
            for (int cell = 0; cell < 4; cell++) {
                DoubleVector b = fromArray(S, beta, at + i + steps[3 * cell]);
                for (int row = 0; row < 4; row++) {
                    int node = at + i + (row & 1) * steps[3 * cell + 1] + (row >> 1) * steps[3 * cell + 2];
                    DoubleVector west = fromArray(S, u, node);
                    DoubleVector next = fromArray(S, u, node + 1);
                    DoubleVector rise = next.sub(west);
                    DoubleVector stiffness =
                            broadcast(S, weights[8 * cell + 4 + row]).mul(b);
                    stiffSum = stiffness.fma(next.add(west), stiffSum);
                    stiffRise = stiffness.fma(rise, stiffRise);
                    massRise = broadcast(S, weights[8 * cell + row]).mul(b).fma(rise, massRise);
                }
            }
            DoubleVector even = fromArray(S, modes, i).mul(stiffSum);
            DoubleVector odd = fromArray(S, modes, n + i)
                    .fma(stiffRise, fromArray(S, modes, 2 * n + i).mul(massRise));
            even.sub(odd).intoArray(out, outAt + i);
            even.add(odd).intoArray(east, BLOCK + i);
        }
    }

    @Override
    public void relax(int n, double[] u, int uAt, double[] r, double[] w, double[] east, int wAt, double[] odd) {
        for (int i = 0; i < n; i += LANES) {
            int at = wAt + i;
            DoubleVector before = fromArray(S, w, at - 1).mul(fromArray(S, r, BLOCK + i - 1));
            DoubleVector after = fromArray(S, w, at + 1).mul(fromArray(S, r, BLOCK + i + 1));
            DoubleVector coupled = fromArray(S, east, at - 1)
                    .fma(before, fromArray(S, east, at).mul(after));
            DoubleVector left =
                    fromArray(S, r, BLOCK + i).sub(fromArray(S, odd, i).mul(coupled));
            fromArray(S, w, at).fma(left, fromArray(S, u, uAt + i)).intoArray(u, uAt + i);
        }
    }
}
