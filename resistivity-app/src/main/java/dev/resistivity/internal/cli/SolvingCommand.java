package dev.resistivity.internal.cli;

import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.solver.Settings;
import jakarta.inject.Inject;
import picocli.CommandLine.Mixin;

/** A command that reads a model, solves it on meshes, and writes a folder of results. */
abstract class SolvingCommand extends WiredCommand {
    @Mixin
    OutOption out;

    @Mixin
    MeshOption mesh;

    @Inject
    ModelReader reader;

    @Inject
    MeshSelection meshing;

    @Inject
    Settings machine;

    @Inject
    ResultWriter writer;
}
