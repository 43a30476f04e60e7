package dev.resistivity.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Small runs on each kind of mesh, from which the launcher records the classes that later JVMs share. */
public final class Training {
    private Training() {}

    /** Takes the folder of example models, and a scratch folder. */
    public static void main(String[] args) {
        Main.prepareGuice();
        PrintWriter silent = new PrintWriter(Writer.nullWriter());
        for (String model : new String[] {"blocks.yaml", "terrain-profile.yaml"}) {
            Main.execute(
                    silent, silent, "run", Path.of(args[0], model).toString(), "--accuracy", "0.2", "--out", args[1]);
        }
        Main.execute(
                silent,
                silent,
                "invert",
                Path.of(args[0], "inversion.yaml").toString(),
                "--iterations=1",
                "--cell=8",
                "--accuracy=0.2",
                "--restart",
                "--out",
                args[1]);
        System.exit(Main.DONE);
    }
}
