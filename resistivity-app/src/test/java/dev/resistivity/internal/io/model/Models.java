package dev.resistivity.internal.io.model;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import dev.resistivity.internal.io.model.yaml.YamlFiles;
import java.nio.file.Path;

/** Models from text, read as if they lay among the examples. */
final class Models {
    static final Path FOLDER = Outside.ROOT.resolve("models");

    private Models() {}

    static Model read(String text) {
        return read(text, Overrides.NONE);
    }

    static Model read(String text, Overrides overrides) {
        return ModelFiles.read(YamlFiles.parse(FOLDER.resolve("m.yaml"), completed(text)), overrides);
    }

    /** The text, followed by a plain earth or survey if it has none. */
    static String completed(String text) {
        return text + "\n" + (text.contains("earth:") ? "" : "earth: {resistivity: 100}\n")
                + (text.contains("survey:")
                        ? ""
                        : "survey: {electrodes: {line: {from: [0, 0], spacing: 5, count: 24}}, array: wenner}\n");
    }
}
