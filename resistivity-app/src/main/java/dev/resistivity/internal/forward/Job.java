package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.solver.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What to solve, how well, and with how much of the machine.
 *
 * @param earth that the meshes are chosen for
 * @param tolerance the relative error that iteration may leave in a reading
 * @param cells whose edges the meshes must follow
 * @param isReused whether other earths will be solved on the meshes
 * @param fields the currents whose potentials the volume shows
 */
public record Job(
        ScaledEarth earth,
        Measurements measurements,
        Numerics numerics,
        Settings settings,
        double tolerance,
        Optional<ParameterCells> cells,
        Wanted wanted,
        boolean isReused,
        List<Injection> fields,
        Listener listener) {

    /** What is wanted besides the readings. */
    public enum Wanted {
        NOTHING,
        /** Nothing, as they check an inversion's model. One stubborn reading must not cost more than all its steps. */
        CHECK,
        VOLUME,
        SENSITIVITIES,
        /** Those for an inversion's steps. Its readings are computed afresh, so far below the cells may be rough. */
        STEPS
    }

    /** Hears of the work as it is done. */
    public interface Listener {
        Listener DEAF = new Listener() {};

        default void solved(MeshRun run) {}

        /** A part of a round, from any thread but one at a time. */
        default void solved(SubSurvey part, int toCome) {}

        /** No more are to come in this round. */
        default void roundEnded() {}

        /** From meshes that a {@link Monitor}, which knows only grids, does not hear of. */
        default void progress(MeshSize mesh, double fraction) {}

        /** What the user should know now, and not only at the end. */
        default void note(String line) {}
    }

    /** A model's readings and its volume. {@code machine} has the threads and memory that the model may lower. */
    public static Job of(Model model, Settings machine, Listener listener) {
        return of(model, new Measurements(model, Measurements.electrodes(model.fields())), machine, listener);
    }

    static Job of(Model model, Measurements measurements, Settings machine, Listener listener) {
        Numerics numerics = model.numerics();
        return new Job(
                ScaledEarth.of(model.earth()),
                measurements,
                numerics,
                new Settings(
                        numerics.threads().orElse(machine.threads()),
                        numerics.memoryWithin(machine.memory()),
                        numerics.solverOptions(),
                        machine.monitor()),
                FittedConstants.ITERATION_SHARE * numerics.accuracy(),
                Optional.empty(),
                Wanted.VOLUME,
                model.earth().isChargeable()
                        || model.earth().hasPhases()
                        || model.design().anomaly(),
                model.fields(),
                listener);
    }

    /** The readings of an earth on meshes that follow parameter cells, with this job's container and pipes. */
    public Job on(ParameterCells parameters, ScaledEarth typical, Wanted also) {
        if (!typical.earth().isFlat() && !parameters.draped()) {
            throw new InputException("the ground is not level, so the parameter cells must be draped on it");
        }
        Measurements all = measurements.only(
                IntStream.range(0, measurements.measurementCount()).toArray());
        return new Job(
                typical.with(typical.earth().placedLike(earth.earth())),
                all,
                numerics,
                settings,
                tolerance,
                Optional.of(parameters),
                also,
                true,
                List.of(),
                listener);
    }

    /** Some of the measurements as a survey of their own, whose meshes nobody hears of. */
    public Job subSurvey(int[] some) {
        Wanted also = wanted == Wanted.VOLUME ? Wanted.NOTHING : wanted;
        return new Job(
                earth,
                measurements.only(some),
                numerics,
                settings,
                tolerance,
                cells,
                also,
                isReused,
                List.of(),
                Listener.DEAF);
    }

    /** Some of the measurements, with all else that is wanted of the whole. */
    Job leadingPart(int[] some) {
        return new Job(
                earth,
                measurements.only(some, fields),
                numerics,
                settings,
                tolerance,
                cells,
                wanted,
                isReused,
                fields,
                listener);
    }

    Job withoutVolume() {
        return new Job(
                earth,
                measurements,
                numerics,
                settings,
                tolerance,
                cells,
                Wanted.NOTHING,
                isReused,
                List.of(),
                listener);
    }

    /** The readings alone, on meshes that are kept for other earths. */
    Job inLoop() {
        return new Job(
                earth, measurements, numerics, settings, tolerance, cells, Wanted.NOTHING, true, List.of(), listener);
    }

    public Job withTolerance(double allowed) {
        return new Job(earth, measurements, numerics, settings, allowed, cells, wanted, isReused, fields, listener);
    }

    public Job withGrids(int fewest, int most) {
        return with(numerics.withGrids(fewest, most), settings);
    }

    /** With so many bytes less. */
    public Job without(double bytes) {
        return with(numerics, settings.withMemory((long) Math.max(settings.memory() - bytes, 1)));
    }

    Job with(Settings machine) {
        return with(numerics, machine);
    }

    private Job with(Numerics changed, Settings machine) {
        return new Job(earth, measurements, changed, machine, tolerance, cells, wanted, isReused, fields, listener);
    }

    public double accuracy() {
        return numerics.accuracy();
    }

    public Numerics.MeshOptions options() {
        return numerics.mesh();
    }

    public boolean isSensitive() {
        return wanted == Wanted.SENSITIVITIES || wanted == Wanted.STEPS;
    }
}
