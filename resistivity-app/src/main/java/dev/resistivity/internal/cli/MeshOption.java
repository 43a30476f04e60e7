package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that chooses the kind of mesh. */
final class MeshOption {
    @Option(names = "--mesh", paramLabel = "KIND", description = "auto (the default), tensor or section.")
    private @Nullable String kind;

    boolean isGiven() {
        return kind != null;
    }

    Model over(Model model) {
        Numerics numerics = model.numerics();
        return kind == null ? model : model.with(numerics.with(numerics.choice().with(MeshChoice.Kind.named(kind))));
    }
}
