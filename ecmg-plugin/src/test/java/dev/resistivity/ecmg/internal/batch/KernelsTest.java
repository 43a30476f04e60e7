package dev.resistivity.ecmg.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    /** Calls a kernel on x, which it may overwrite like the sums. */
    private interface Call {
        void run(Kernels kernels, float[] x, float[] sums);
    }

    @Test
    void testsRunOnTheVectorKernels() {
        assertThat(Kernels.best()).isInstanceOf(VectorKernels.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 37})
    void eachVectorKernelMatchesItsPlainTwin(int cells) {
        Kernels vector = new VectorKernels();
        Stencil stencil = Examples.assembled(Examples.problem(Examples.grid(cells, 3, 2), 0, 5, 1), vector.lanes());
        Lattice lattice = stencil.lattice();
        for (int row : new int[] {0, 5, 11}) {
            calls(stencil, lattice.node(0, row % 4, row / 4)).forEach((name, call) -> {
                List<float[]> found = results(call, vector, lattice);
                List<float[]> expected = results(call, new Kernels(vector.lanes()), lattice);
                assertThat(found.get(0)).as(name).containsExactly(expected.get(0), within(1e-4f));
                assertThat(found.get(1)).as(name).containsExactly(expected.get(1), within(1e-3f));
                assertThat(Arrays.equals(found.get(0), Examples.random(lattice, 1))
                                && Examples.dot(found.get(1), found.get(1)) == 0)
                        .as(name + " does nothing")
                        .isFalse();
            });
        }
    }

    private static List<float[]> results(Call call, Kernels kernels, Lattice lattice) {
        float[] x = Examples.random(lattice, 1);
        float[] sums = new float[8 * lattice.lanes()];
        call.run(kernels, x, sums);
        return List.of(x, sums);
    }

    private static Map<String, Call> calls(Stencil stencil, int from) {
        Lattice lattice = stencil.lattice();
        float[] a = stencil.entries();
        float[] b = Examples.random(lattice, 2);
        int nx = lattice.nx();
        int plane = lattice.plane();
        int to = from + nx;
        int at = lattice.at(from);
        float[] s = Arrays.copyOfRange(b, at, at + lattice.lanes());
        float[] t = Arrays.copyOfRange(b, at + 1, at + 1 + lattice.lanes());
        float[] weights = {0.5f, -1, 2, 0, 0.25f, 1};
        Map<String, Call> calls = new TreeMap<>();
        calls.put("sweepUp", (k, x, sums) -> k.sweepUp(a, nx, plane, b, x, from, to));
        calls.put("sweptResidual", (k, x, sums) -> k.sweptResidual(a, nx, plane, b, from, to, x, at));
        calls.put("sweepDown", (k, x, sums) -> k.sweepDown(a, nx, plane, b, x, from, to, sums));
        calls.put("apply", (k, x, sums) -> k.apply(a, nx, plane, -1, b, x, from, to, sums));
        calls.put("divide", (k, x, sums) -> k.divide(a, b, x, from, to, sums));
        calls.put("update", (k, x, sums) -> k.update(s, x, t, b, at, nx, sums));
        calls.put("blend", (k, x, sums) -> k.blend(0.3f, b, at, -2, x, at, x, at, nx));
        calls.put("gather", (k, x, sums) -> k.gather(new int[] {1, 0}, weights, b, at, 0.5f, x, at));
        calls.put("gram", (k, x, sums) -> k.gram(x, at, b, at, nx, sums));
        return calls;
    }
}
