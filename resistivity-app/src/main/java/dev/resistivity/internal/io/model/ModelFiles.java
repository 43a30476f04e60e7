package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.integer;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.YamlFiles;
import dev.resistivity.internal.io.survey.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads and checks model files. */
public final class ModelFiles {
    private static final int NEWEST = 1;
    private static final Key<Integer> VERSION =
            integer(1, NEWEST).optional("version", "The version of this file's format.");

    /** Every key of the file. A new section gets its key here and its reader in {@link #read(Node, Overrides)}. */
    private static final Mapping KEYS = Mapping.of(VERSION, EarthSection.KEY, SurveySection.KEY)
            .with(SolvingSection.ACCURACY, SolvingSection.SOLVER, SolvingSection.THREADS, SolvingSection.MEMORY)
            .with(SolvingSection.MESH, DesignSection.KEY, InversionSection.KEY, OutputSection.KEY);

    /** Options of the command line, which win over the file's values. */
    public record Overrides(
            Optional<Path> survey,
            Optional<Path> electrodes,
            OptionalDouble accuracy,
            Optional<String> solver,
            OptionalInt threads,
            ReadOptions reading) {
        public static final Overrides NONE = new Overrides(
                Optional.empty(), Optional.empty(), OptionalDouble.empty(), Optional.empty(), OptionalInt.empty());

        public static Overrides ofElectrodes(Optional<Path> electrodes) {
            return new Overrides(NONE.survey, electrodes, NONE.accuracy, NONE.solver, NONE.threads);
        }

        /** With the survey file read as it stands. */
        public Overrides(
                Optional<Path> survey,
                Optional<Path> electrodes,
                OptionalDouble accuracy,
                Optional<String> solver,
                OptionalInt threads) {
            this(survey, electrodes, accuracy, solver, threads, ReadOptions.DEFAULT);
        }

        public Overrides withSurvey(Optional<Path> file, ReadOptions options) {
            return new Overrides(file, electrodes, accuracy, solver, threads, options);
        }
    }

    private ModelFiles() {}

    public static Model read(Path yaml, Overrides overrides) {
        return read(YamlFiles.read(yaml), overrides);
    }

    public static Model read(Node root, Overrides overrides) {
        return styled(root, unstyled(root, overrides));
    }

    static Model styled(Node root, Model model) {
        return model.with(FigureKeys.read(root.section(OutputSection.KEY)));
    }

    /** Another model file's earth. Its own outlines are not read, since they may name itself. */
    static Earth earth(Path yaml) {
        return unstyled(YamlFiles.read(yaml), Overrides.NONE).earth();
    }

    private static Model unstyled(Node root, Overrides overrides) {
        return unstyled(root, overrides, new LastRead<>(false), new LastRead<>(false));
    }

    static Model unstyled(
            Node root, Overrides overrides, LastRead<PlacedSurvey> surveys, LastRead<GriddedModel> cells) {
        if (root.has(VERSION) && root.at(VERSION).number() > NEWEST) {
            throw root.at(VERSION).fault("this program reads version " + NEWEST + "; use a newer release");
        }
        KEYS.check(root);
        Numerics numerics = SolvingSection.read(root, overrides);
        List<String> notes = new ArrayList<>();
        PlacedSurvey placed =
                surveys.of(PlacedSurvey.keys(root), notes, own -> PlacedSurvey.read(root, overrides, own));
        SurveyData survey = placed.survey();
        Earth earth = EarthSection.read(root.get(EarthSection.KEY), placed.ground(), cells, notes);
        List<Injection> fields = OutputSection.fields(root.section(OutputSection.KEY), survey);
        root.get(EarthSection.KEY)
                .find(Container.KEY)
                .ifPresent(node -> Container.check(node, earth, survey, fields, notes));
        return new Model(
                earth,
                survey,
                numerics,
                DesignSection.read(root.section(DesignSection.KEY), EarthSection.bodyNames(root.get(EarthSection.KEY))),
                fields,
                notes,
                OutputSection.exports(root.section(OutputSection.KEY)),
                InversionSection.read(root.section(InversionSection.KEY)),
                FigureStyle.DEFAULT);
    }

    /** The numerics with --accuracy and --threads, where they are given. */
    public static Numerics overridden(Numerics numerics, @Nullable Double accuracy, @Nullable Integer threads) {
        Numerics changed =
                accuracy == null ? numerics : numerics.withAccuracy(SolvingSection.ACCURACY.option(accuracy));
        return threads == null ? changed : changed.withThreads(SolvingSection.THREADS.option(threads));
    }

    /** Whether a file is taken for a model file, and not for a survey file. */
    public static boolean isModelFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".yaml") || name.endsWith(".yml");
    }

    /** A uniform earth of 100 ohm m under the survey, with the ground placed by the usual rules. */
    public static Model forSurvey(SurveyFile file) {
        return forSurvey(file, Optional.empty());
    }

    /** The same under a topography, if one is given. */
    public static Model forSurvey(SurveyFile file, Optional<Terrain> topography) {
        List<String> notes = new ArrayList<>();
        SurveyPlan plan = SurveyPlan.of(file, Node.option("the survey", ""), notes);
        Ground.Placement ground = Ground.place(plan, topography, false, notes);
        SurveyData survey = plan.placedAt(ground.electrodes(), notes);
        return new Model(
                Earth.uniform(ground.terrain(), Material.of(100)),
                survey,
                Numerics.DEFAULT,
                Design.NONE,
                OutputSection.injections(survey, 1),
                notes,
                List.of());
    }

    /** A valid model file, and the other files that it or the options name. */
    public static List<Path> inputs(Path yaml, Overrides overrides) {
        return inputs(yaml, YamlFiles.read(yaml), overrides);
    }

    /** The same for a changed copy of the file's content. */
    public static List<Path> inputs(Path yaml, Node root, Overrides overrides) {
        List<Path> files = new ArrayList<>(List.of(yaml));
        overrides.survey().ifPresent(files::add);
        overrides.electrodes().ifPresent(files::add);
        overrides.reading().reciprocals().ifPresent(files::add);
        files.addAll(namedFiles(root));
        return files;
    }

    /** The files that a key names, or the keys below it. */
    static List<Path> namedFiles(Node node) {
        if (node.isList() || node.isMapping()) {
            return node.items().stream()
                    .flatMap(item -> namedFiles(item).stream())
                    .toList();
        }
        boolean namesFile = node.name().equalsIgnoreCase("file")
                || (node.name().equalsIgnoreCase("mesh") && node.path().equalsIgnoreCase("earth.gridded.mesh"));
        return namesFile ? List.of(node.asPath()) : List.of();
    }

    /** The JSON Schema of the model file, as maps, lists and scalars. */
    public static Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "Resistivity model file");
        schema.putAll(KEYS.schema());
        return schema;
    }
}
