package dev.resistivity.ecmg.internal.single.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the machine's widest vectors. */
final class VectorRowKernels extends RowKernels {
    private static final VectorSpecies<Double> S =
            DoubleVector.SPECIES_PREFERRED.length() > BLOCK ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    /** These kernels, except on an x86 without AVX2, where fused multiply-add may be emulated. */
    static RowKernels ifFast() {
        boolean fused = System.getProperty("os.arch", "").equals("aarch64")
                ? LANES >= 2
                : VectorSpecies.ofPreferred(int.class).length() >= 8;
        return fused ? new VectorRowKernels() : new RowKernels();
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
        // The compiler does not move a broadcast out of a loop, and one inside costs more than the arithmetic.
        DoubleVector a0 = broadcast(S, weights[0]);
        DoubleVector b0 = broadcast(S, weights[1]);
        DoubleVector a1 = broadcast(S, weights[2]);
        DoubleVector b1 = broadcast(S, weights[3]);
        DoubleVector a2 = broadcast(S, weights[4]);
        DoubleVector b2 = broadcast(S, weights[5]);
        DoubleVector a3 = broadcast(S, weights[6]);
        DoubleVector b3 = broadcast(S, weights[7]);
        DoubleVector a4 = broadcast(S, weights[8]);
        DoubleVector b4 = broadcast(S, weights[9]);
        DoubleVector a5 = broadcast(S, weights[10]);
        DoubleVector b5 = broadcast(S, weights[11]);
        DoubleVector a6 = broadcast(S, weights[12]);
        DoubleVector b6 = broadcast(S, weights[13]);
        DoubleVector a7 = broadcast(S, weights[14]);
        DoubleVector b7 = broadcast(S, weights[15]);
        DoubleVector a8 = broadcast(S, weights[16]);
        DoubleVector b8 = broadcast(S, weights[17]);
        for (int i = 0; i < n; i += LANES) {
            int at = uAt + i;
            int below = at - planeStride;
            int above = at + planeStride;
            DoubleVector row = fromArray(S, u, below - rowStride);
            DoubleVector forA = row.mul(a0);
            DoubleVector forB = row.mul(b0);
            row = fromArray(S, u, below);
            forA = row.fma(a1, forA);
            forB = row.fma(b1, forB);
            row = fromArray(S, u, below + rowStride);
            forA = row.fma(a2, forA);
            forB = row.fma(b2, forB);
            row = fromArray(S, u, at - rowStride);
            forA = row.fma(a3, forA);
            forB = row.fma(b3, forB);
            row = fromArray(S, u, at);
            forA = row.fma(a4, forA);
            forB = row.fma(b4, forB);
            row = fromArray(S, u, at + rowStride);
            forA = row.fma(a5, forA);
            forB = row.fma(b5, forB);
            row = fromArray(S, u, above - rowStride);
            forA = row.fma(a6, forA);
            forB = row.fma(b6, forB);
            row = fromArray(S, u, above);
            forA = row.fma(a7, forA);
            forB = row.fma(b7, forB);
            row = fromArray(S, u, above + rowStride);
            forA = row.fma(a8, forA);
            forB = row.fma(b8, forB);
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
            double[] carry,
            double[] east,
            double[] u,
            double[] beta,
            int at,
            int planeStep,
            double[] weights,
            double[] modes) {
        DoubleVector massN0 = broadcast(S, weights[0]);
        DoubleVector massN1 = broadcast(S, weights[1]);
        DoubleVector massN2 = broadcast(S, weights[2]);
        DoubleVector massN3 = broadcast(S, weights[3]);
        DoubleVector stiffN0 = broadcast(S, weights[4]);
        DoubleVector stiffN1 = broadcast(S, weights[5]);
        DoubleVector stiffN2 = broadcast(S, weights[6]);
        DoubleVector stiffN3 = broadcast(S, weights[7]);
        DoubleVector massS0 = broadcast(S, weights[8]);
        DoubleVector massS1 = broadcast(S, weights[9]);
        DoubleVector massS2 = broadcast(S, weights[10]);
        DoubleVector massS3 = broadcast(S, weights[11]);
        DoubleVector stiffS0 = broadcast(S, weights[12]);
        DoubleVector stiffS1 = broadcast(S, weights[13]);
        DoubleVector stiffS2 = broadcast(S, weights[14]);
        DoubleVector stiffS3 = broadcast(S, weights[15]);
        int betaAt = at + Math.min(planeStep, 0);
        for (int i = 0; i < n; i += LANES) {
            int own = at + i;
            int other = own + planeStep;
            DoubleVector west = fromArray(S, u, own);
            DoubleVector next = fromArray(S, u, own + 1);
            DoubleVector rise0 = next.sub(west);
            DoubleVector sum0 = next.add(west);
            west = fromArray(S, u, other);
            next = fromArray(S, u, other + 1);
            DoubleVector rise2 = next.sub(west);
            DoubleVector sum2 = next.add(west);

            west = fromArray(S, u, own + n);
            next = fromArray(S, u, own + n + 1);
            DoubleVector rise1 = next.sub(west);
            DoubleVector sum1 = next.add(west);
            west = fromArray(S, u, other + n);
            next = fromArray(S, u, other + n + 1);
            DoubleVector rise3 = next.sub(west);
            DoubleVector sum3 = next.add(west);
            DoubleVector b = fromArray(S, beta, betaAt + i);
            DoubleVector stiffSum = sum3.fma(stiffN3, sum2.fma(stiffN2, sum1.fma(stiffN1, sum0.mul(stiffN0))))
                    .mul(b);
            DoubleVector stiffRise = rise3.fma(stiffN3, rise2.fma(stiffN2, rise1.fma(stiffN1, rise0.mul(stiffN0))))
                    .mul(b);
            DoubleVector massRise = rise3.fma(massN3, rise2.fma(massN2, rise1.fma(massN1, rise0.mul(massN0))))
                    .mul(b);

            west = fromArray(S, u, own - n);
            next = fromArray(S, u, own - n + 1);
            rise1 = next.sub(west);
            sum1 = next.add(west);
            west = fromArray(S, u, other - n);
            next = fromArray(S, u, other - n + 1);
            rise3 = next.sub(west);
            sum3 = next.add(west);
            b = fromArray(S, beta, betaAt + i - n);
            stiffSum = sum3.fma(stiffS3, sum2.fma(stiffS2, sum1.fma(stiffS1, sum0.mul(stiffS0))))
                    .fma(b, stiffSum);
            stiffRise = rise3.fma(stiffS3, rise2.fma(stiffS2, rise1.fma(stiffS1, rise0.mul(stiffS0))))
                    .fma(b, stiffRise);
            massRise = rise3.fma(massS3, rise2.fma(massS2, rise1.fma(massS1, rise0.mul(massS0))))
                    .fma(b, massRise);

            DoubleVector even = fromArray(S, modes, i).mul(stiffSum);
            DoubleVector odd = fromArray(S, modes, n + i)
                    .fma(stiffRise, fromArray(S, modes, 2 * n + i).mul(massRise));
            even.sub(odd).add(fromArray(S, carry, BLOCK + i - 1)).intoArray(out, outAt + i);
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
