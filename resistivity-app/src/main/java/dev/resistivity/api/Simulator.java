package dev.resistivity.api;

import com.google.inject.Injector;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.RunSeries;
import dev.resistivity.internal.io.model.ModelSeries;
import dev.resistivity.internal.io.model.yaml.ObjectTree;
import dev.resistivity.internal.io.model.yaml.YamlFiles;
import dev.resistivity.solver.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Simulates whole models, one after another, and writes no file. It keeps the last model's survey, ground, gridded cells
 * and meshes, and uses them again where the next model allows.
 *
 * <p>An instance is for one thread at a time; separate instances share nothing. Between calls it holds no threads and no
 * solver, so it needs no closing.
 */
public final class Simulator {
    private final ModelSeries models = new ModelSeries();
    private final Relay relay = new Relay();
    private List<Path> plugins = List.of();
    private @Nullable RunSeries runs;

    public Simulator() {}

    /** Reads a model file. Files that it names are parsed again only if their content has changed. */
    public ModelFile read(Path yaml) {
        return new ModelFile(models.read(YamlFiles.read(yaml)));
    }

    /**
     * The same from the keys of a file, whose values are maps, lists, arrays, numbers, booleans and text.
     *
     * @param folder from which the model's paths start
     */
    public ModelFile read(Map<String, ?> keys, Path folder) {
        return new ModelFile(models.read(ObjectTree.of(keys, folder)));
    }

    /**
     * The readings that {@code resistivity run} gives. If only the materials have changed, they may come from an earlier
     * call's meshes, and then agree with a run's to the accuracy.
     *
     * @param options in place of the model's own, so start from {@link ModelFile#options}
     */
    public Prediction simulate(ModelFile file, Options options) {
        Require.that(
                !options.sensitivities && !options.scaling, "sensitivities and scaling need cells; use Simulation");
        if (runs == null || !plugins.equals(options.plugins)) {
            Injector host = options.host();
            runs = new RunSeries(
                    host.getInstance(MeshSelection.class),
                    host.getInstance(Settings.class).withMonitor(relay),
                    relay);
            plugins = options.plugins;
        }
        relay.to(options.progress);
        return new Prediction(file.model.survey(), runs.run(file.model.with(options.numerics), options.tolerance));
    }
}
