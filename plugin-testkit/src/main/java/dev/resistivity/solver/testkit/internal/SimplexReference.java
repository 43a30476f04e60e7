package dev.resistivity.solver.testkit.internal;

import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A sample's solutions for one order and wavenumber, by Gaussian elimination. The basis is the products of {@code order}
 * barycentric coordinates, so a function is named by the vertices of its factors.
 */
final class SimplexReference {
    private final SimplexSample sample;
    private final SimplexMesh mesh;
    private final int d;
    private final double wavenumber;

    /** The corners of each function's factors. */
    private final List<int[]> basis = new ArrayList<>();

    /** For each cell and function; −1 if it is grounded. */
    private final int[][] unknowns;

    /** By unknown and source. */
    private final double[][] solutions;

    private double[][] loads = {};

    SimplexReference(SimplexSample sample, int order, double wavenumber) {
        this.sample = sample;
        this.wavenumber = wavenumber;
        mesh = sample.problem().mesh();
        d = mesh.dimension();
        for (int a = 0; a <= d; a++) {
            for (int b = a; b <= d; b++) {
                for (int c = b; c <= (order == 3 ? d : b); c++) {
                    basis.add(Arrays.copyOf(new int[] {a, b, c}, order));
                }
            }
        }
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        unknowns = new int[mesh.cellCount()][basis.size()];
        for (int cell = 0; cell < unknowns.length; cell++) {
            int first = (d + 1) * cell;
            for (int i = 0; i < basis.size(); i++) {
                List<Integer> name = Arrays.stream(basis.get(i))
                        .mapToObj(a -> mesh.cells()[first + a])
                        .sorted()
                        .toList();
                boolean held = name.stream().allMatch(vertex -> mesh.grounded()[vertex])
                        && name.stream().distinct().count() <= d;
                unknowns[cell][i] = held ? -1 : numbers.computeIfAbsent(name, unused -> numbers.size());
            }
        }
        solutions = solve(numbers.size() + sample.problem().wires().nodeCount());
    }

    int unknownCount() {
        return solutions.length;
    }

    private double[][] solve(int count) {
        CellPoints sources = sample.problem().sources();
        Wires wires = sample.problem().wires();
        double[][] a = new double[count][count];
        double[][] f = new double[count][sources.size()];
        for (int cell = 0; cell < unknowns.length; cell++) {
            double[][] local = matrix(cell, this);
            for (int i = 0; i < basis.size(); i++) {
                for (int j = 0; j < basis.size(); j++) {
                    if (unknowns[cell][i] >= 0 && unknowns[cell][j] >= 0) {
                        a[unknowns[cell][i]][unknowns[cell][j]] += local[i][j];
                    }
                }
            }
        }
        for (int source = 0; source < sources.size(); source++) {
            for (int i = 0; i < basis.size(); i++) {
                int unknown = unknowns[sources.cells()[source]][i];
                if (unknown >= 0 && wires.nodeOf(source) < 0) {
                    f[unknown][source] = product(basis.get(i), sources, source);
                }
            }
            if (wires.nodeOf(source) >= 0) {
                f[count - 1 - wires.nodeOf(source)][source] = 1;
            }
        }
        loads = Arrays.stream(f).map(double[]::clone).toArray(double[][]::new);
        for (int link = 0; link < wires.conductances().length; link++) {
            double[] drop = new double[count];
            drop[count - 1 - wires.links()[2 * link]] = 1;
            drop[count - 1 - wires.links()[2 * link + 1]] = -1;
            addBranch(a, wires.conductances()[link], drop);
        }
        for (int contact = 0; contact < wires.contacts().length; contact++) {
            addContact(a, wires, contact);
        }
        return eliminate(a, f);
    }

    /** The nodes' unknowns are counted from the end. */
    private void addContact(double[][] a, Wires wires, int contact) {
        int from = wires.starts()[contact];
        int to = wires.starts()[contact + 1];
        double[] drop = new double[a.length];
        drop[a.length - 1 - wires.contacts()[contact]] = 1;
        for (int point = from; point < to; point++) {
            for (int i = 0; i < basis.size(); i++) {
                int unknown = unknowns[wires.points().cells()[point]][i];
                if (unknown >= 0) {
                    drop[unknown] -= product(basis.get(i), wires.points(), point) / (to - from);
                }
            }
        }
        addBranch(a, Arrays.stream(sample.leakances(), from, to).sum(), drop);
    }

    private static void addBranch(double[][] a, double conductance, double[] drop) {
        for (int i = 0; i < a.length; i++) {
            subtract(a[i], -conductance * drop[i], drop);
        }
    }

    /** One source's solution where another is, which may be on a wire. */
    double value(int source, int receiver) {
        return IntStream.range(0, loads.length)
                .mapToDouble(i -> loads[i][receiver] * solutions[i][source])
                .sum();
    }

    /** A⁻¹F, in the place of F. */
    private static double[][] eliminate(double[][] a, double[][] f) {
        for (int j = 0; j < a.length; j++) {
            int best = j;
            for (int i = j; i < a.length; i++) {
                best = Math.abs(a[i][j]) > Math.abs(a[best][j]) ? i : best;
            }
            for (double[][] rows : List.of(a, f)) {
                double[] row = rows[best];
                rows[best] = rows[j];
                rows[j] = row;
            }
            for (int i = j + 1; i < a.length; i++) {
                subtract(f[i], a[i][j] / a[j][j], f[j]);
                subtract(a[i], a[i][j] / a[j][j], a[j]);
            }
        }
        for (int j = a.length - 1; j >= 0; j--) {
            for (int s = 0; s < f[j].length; s++) {
                f[j][s] /= a[j][j];
            }
            for (int i = 0; i < j; i++) {
                subtract(f[i], a[i][j], f[j]);
            }
        }
        return f;
    }

    private static void subtract(double[] row, double factor, double[] other) {
        for (int i = 0; factor != 0 && i < row.length; i++) {
            row[i] -= factor * other[i];
        }
    }

    /** Row a holds ∇λₐ, and a last row the cell's volume. */
    private double[][] geometry(int cell) {
        double[][] corners = new double[d + 1][d + 1];
        double[][] identity = new double[d + 1][d + 1];
        for (int a = 0; a <= d; a++) {
            identity[a][a] = 1;
            corners[d][a] = 1;
            for (int x = 0; x < d; x++) {
                corners[x][a] = mesh.coordinates()[d * mesh.cells()[(d + 1) * cell + a] + x];
            }
        }
        double[][] geometry = Arrays.copyOf(eliminate(corners, identity), d + 2);
        geometry[d + 1] = new double[] {d == 2 ? 1 / 2.0 : 1 / 6.0};
        for (int a = 0; a <= d; a++) {
            geometry[d + 1][0] *= Math.abs(corners[a][a]);
        }
        return geometry;
    }

    /** a(φᵢ, ψⱼ) on a cell, for this basis and the other's. */
    double[][] matrix(int cell, SimplexReference other) {
        double[][] g = geometry(cell);
        double[][] metric = new double[d + 1][d + 1];
        for (int a = 0; a <= d; a++) {
            for (int b = 0; b <= d; b++) {
                for (int x = 0; x < d * d; x++) {
                    int component = x / d == x % d ? x % d : d - 1 + x / d + x % d;
                    metric[a][b] += g[a][x / d] * sample.beta()[d * (d + 1) / 2 * cell + component] * g[b][x % d];
                }
            }
        }
        double[][] matrix = new double[basis.size()][other.basis.size()];
        for (int i = 0; i < basis.size(); i++) {
            for (int j = 0; j < other.basis.size(); j++) {
                int[] p = basis.get(i);
                int[] q = other.basis.get(j);
                double sum = wavenumber * wavenumber * sample.gamma()[cell] * mean(p, q);
                for (int m = 0; m < p.length; m++) {
                    for (int n = 0; n < q.length; n++) {
                        sum += metric[p[m]][q[n]] * mean(without(p, m), without(q, n));
                    }
                }
                matrix[i][j] = g[d + 1][0] * sum;
            }
        }
        return matrix;
    }

    private static int[] without(int[] factors, int one) {
        int[] rest = Arrays.copyOf(factors, factors.length - 1);
        System.arraycopy(factors, one + 1, rest, one, rest.length - one);
        return rest;
    }

    /** The mean of λ^α over a simplex is d! α! / (d + |α|)!. */
    private double mean(int[] p, int[] q) {
        int[] exponents = new int[d + 1];
        double mean = 1;
        for (int i = 0; i < p.length + q.length; i++) {
            int corner = i < p.length ? p[i] : q[i - p.length];
            exponents[corner]++;
            mean *= exponents[corner] / (d + 1.0 + i);
        }
        return mean;
    }

    private double product(int[] factors, CellPoints points, int point) {
        double product = 1;
        for (int corner : factors) {
            product *= points.barycentric()[(d + 1) * point + corner];
        }
        return product;
    }

    private double coefficient(int source, int cell, int function) {
        return unknowns[cell][function] < 0 ? 0 : solutions[unknowns[cell][function]][source];
    }

    /** u and then its gradient. */
    double[] sample(int source, CellPoints points, int point) {
        int cell = points.cells()[point];
        double[][] g = geometry(cell);
        double[] numbers = new double[d + 1];
        for (int i = 0; i < basis.size(); i++) {
            int[] p = basis.get(i);
            numbers[0] += coefficient(source, cell, i) * product(p, points, point);
            for (int m = 0; m < p.length; m++) {
                for (int x = 0; x < d; x++) {
                    numbers[1 + x] += coefficient(source, cell, i) * product(without(p, m), points, point) * g[p[m]][x];
                }
            }
        }
        return numbers;
    }

    /** a(u_s, v_r) on a cell by s and r, for these solutions u and the other's v. */
    double[][] energies(int cell, SimplexReference other) {
        double[][] matrix = matrix(cell, other);
        double[][] energies = new double[SimplexSample.SOURCES][SimplexSample.SOURCES];
        for (int s = 0; s < energies.length; s++) {
            for (int j = 0; j < other.basis.size(); j++) {
                double applied = 0;
                for (int i = 0; i < basis.size(); i++) {
                    applied += coefficient(s, cell, i) * matrix[i][j];
                }
                for (int r = 0; r < energies.length; r++) {
                    energies[s][r] += applied * other.coefficient(r, cell, j);
                }
            }
        }
        return energies;
    }
}
