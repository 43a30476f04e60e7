package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;

/** Finds the jars in plugin folders. */
final class PluginJars {
    private PluginJars() {}

    /** Those of these folders, and of the installation's folder {@code plugins}. */
    static List<URL> in(List<Path> folders) {
        List<URL> jars = new ArrayList<>();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException("--plugins: " + folder + " is not a folder");
            }
            add(folder, jars);
        }
        home().map(home -> home.resolve("plugins")).filter(Files::isDirectory).ifPresent(folder -> add(folder, jars));
        return jars;
    }

    /** As the launcher says, or else the archive or checkout that holds our jar. */
    private static Optional<Path> home() {
        String told = System.getProperty("resistivity.home");
        CodeSource jar = PluginJars.class.getProtectionDomain().getCodeSource();
        if (told != null || jar == null) {
            return Optional.ofNullable(told).map(Path::of);
        }
        try {
            Path archive = Path.of(jar.getLocation().toURI()).resolve("../..").normalize();
            Path checkout = archive.resolve("..").normalize();
            return Files.exists(archive.resolve("bin/jvm.options"))
                    ? Optional.of(archive)
                    : Optional.of(checkout).filter(home -> Files.exists(home.resolve("distribution/bin/jvm.options")));
        } catch (URISyntaxException | RuntimeException notAFile) {
            return Optional.empty();
        }
    }

    private static void add(Path folder, List<URL> jars) {
        Path current = folder;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : files) {
                current = jar;
                // A class loader would pass over a damaged jar in silence.
                new JarFile(jar.toFile()).close();
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new InputException(current + ": cannot be read as a plugin (" + e.getMessage() + "); replace it");
        }
    }
}
