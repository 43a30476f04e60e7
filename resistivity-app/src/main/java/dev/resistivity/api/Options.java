package dev.resistivity.api;

import com.google.inject.Injector;
import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Numerics;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** How a {@link Simulation} is prepared, or a {@link Simulator} solves. Immutable: each method returns a changed copy. */
public final class Options {
    final Numerics numerics;
    final OptionalDouble tolerance;
    final boolean sensitivities;
    final Progress progress;
    final boolean scaling;
    final List<Path> plugins;

    private Options(
            Numerics numerics,
            OptionalDouble tolerance,
            boolean sensitivities,
            Progress progress,
            boolean scaling,
            List<Path> plugins) {
        this.scaling = scaling;
        this.plugins = plugins;
        this.numerics = numerics;
        this.tolerance = tolerance;
        this.sensitivities = sensitivities;
        this.progress = progress;
    }

    static Options of(Numerics numerics) {
        return new Options(numerics, OptionalDouble.empty(), false, (nodes, fraction) -> {}, false, List.of());
    }

    /** An accuracy of 1 %, all cores, and no sensitivities. */
    public static Options defaults() {
        return of(Numerics.DEFAULT);
    }

    /** The relative error of a reading that the grids are chosen for, from 0.0001 to 0.2. */
    public Options withAccuracy(double accuracy) {
        Require.within("accuracy", accuracy, 1e-4, 0.2);
        return with(numerics.withAccuracy(accuracy));
    }

    /** The fewest and the most nested grids, from 2 to 8. Each costs about eight times the one before. They are tensor grids. */
    public Options withGrids(int fewest, int most) {
        Require.that(2 <= fewest && fewest <= most && most <= 8, "the grids must number from 2 to 8, the fewest first");
        return with(numerics.withGrids(fewest, most).with(numerics.choice().tuningGrids()));
    }

    /** The relative error that iteration may leave in a reading, from 1e-7 to 0.1; by default 0.07 of the accuracy. */
    public Options withTolerance(double tolerance) {
        Require.within("tolerance", tolerance, 1e-7, 0.1);
        return new Options(numerics, OptionalDouble.of(tolerance), sensitivities, progress, scaling, plugins);
    }

    /** Keeps every electrode's field, which {@link Simulation#sensitivity} needs. Predictions then cost more. */
    public Options withSensitivities() {
        return new Options(numerics, tolerance, true, progress, scaling, plugins);
    }

    public Options withThreads(int threads) {
        Require.that(threads >= 1 && threads <= 1024, "the threads must number from 1 to 1024");
        return with(numerics.withThreads(threads));
    }

    /** The most that the solver may hold; by default four fifths of the heap, which several instances must share. */
    public Options withMemory(long bytes) {
        Require.that(bytes >= 1 << 20, "the memory must be 1 MB or more, in bytes");
        return with(numerics.withMemory(bytes));
    }

    /** A solver by its name; by default {@code ecmg}. */
    public Options withSolver(String name) {
        return with(numerics.withSolver(name));
    }

    /** The kind of mesh: {@code auto}, which is the default, {@code tensor}, {@code section} or {@code fitted}. */
    public Options withMesh(String kind) {
        return with(numerics.with(numerics.choice().with(MeshChoice.Kind.named(kind))));
    }

    /** Looks for solvers in this folder's jars too, besides the class path and the installation's plugins. */
    public Options withPlugins(Path folder) {
        List<Path> folders = Stream.concat(plugins.stream(), Stream.of(folder)).toList();
        return new Options(numerics, tolerance, sensitivities, progress, scaling, folders);
    }

    /** Lets any cells scale a model file's earth; see {@link Simulation#prepare(ModelFile, ParameterGrid, Options)}. */
    public Options withScaling() {
        return new Options(numerics, tolerance, sensitivities, progress, true, plugins);
    }

    public Options withProgress(Progress progress) {
        return new Options(numerics, tolerance, sensitivities, progress, scaling, plugins);
    }

    Injector host() {
        return plugins.isEmpty() ? HostModule.usual() : HostModule.injector(plugins);
    }

    private Options with(Numerics changed) {
        return new Options(changed, tolerance, sensitivities, progress, scaling, plugins);
    }
}
