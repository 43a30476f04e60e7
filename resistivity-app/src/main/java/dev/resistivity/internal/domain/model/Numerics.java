package dev.resistivity.internal.domain.model;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * How well to solve, and with what.
 *
 * @param accuracy the relative error allowed in each reading
 * @param memory bytes; by default a share of the heap
 */
public record Numerics(
        double accuracy,
        String solver,
        Map<String, String> solverOptions,
        OptionalInt threads,
        OptionalLong memory,
        MeshOptions mesh,
        MeshChoice choice) {
    public static final Numerics DEFAULT = new Numerics(
            0.01, "ecmg", Map.of(), OptionalInt.empty(), OptionalLong.empty(), MeshOptions.AUTOMATIC, MeshChoice.AUTO);

    public Numerics {
        solverOptions = Map.copyOf(solverOptions);
    }

    /** The bytes allowed, on a machine that has so many to give. */
    public long memoryWithin(long machine) {
        return Math.min(memory.orElse(Long.MAX_VALUE), machine);
    }

    public Numerics withAccuracy(double fraction) {
        return new Numerics(fraction, solver, solverOptions, threads, memory, mesh, choice);
    }

    public Numerics withThreads(int count) {
        return new Numerics(accuracy, solver, solverOptions, OptionalInt.of(count), memory, mesh, choice);
    }

    public Numerics withMemory(long bytes) {
        return new Numerics(accuracy, solver, solverOptions, threads, OptionalLong.of(bytes), mesh, choice);
    }

    public Numerics with(MeshChoice other) {
        return new Numerics(accuracy, solver, solverOptions, threads, memory, mesh, other);
    }

    /** Another solver takes none of this one's options. */
    public Numerics withSolver(String name) {
        Map<String, String> options = name.equals(solver) ? solverOptions : Map.of();
        return new Numerics(accuracy, name, options, threads, memory, mesh, choice.namingSolver());
    }

    public Numerics withGrids(int fewest, int most) {
        MeshOptions limited = new MeshOptions(mesh.cell(), mesh.growth(), mesh.padding(), mesh.azimuth(), fewest, most);
        return new Numerics(accuracy, solver, solverOptions, threads, memory, limited, choice);
    }

    /**
     * An expert's overrides of the automatic grids.
     *
     * @param cell the coarsest grid's cell size at the electrodes, m
     * @param growth the ratio of neighbouring padding cells on the coarsest grid, from 1.1 to 4
     * @param padding the distance from the electrodes to the far-field boundary, m
     * @param azimuth of the grid's x axis, in degrees clockwise from north
     * @param minGrids the fewest nested grids to solve, from 2 to 8
     * @param maxGrids the most, from 2 to 8
     */
    public record MeshOptions(
            OptionalDouble cell,
            OptionalDouble growth,
            OptionalDouble padding,
            OptionalDouble azimuth,
            int minGrids,
            int maxGrids) {
        public static final MeshOptions AUTOMATIC = new MeshOptions(
                OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), 2, 8);
    }
}
