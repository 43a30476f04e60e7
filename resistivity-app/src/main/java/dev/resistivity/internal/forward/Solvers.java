package dev.resistivity.internal.forward;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.multibindings.MapBinder;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.SolverModule;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;

/** The solvers that plugins on the class path and in the plugin folders offer. */
public final class Solvers {
    private final Map<String, Provider<ForwardSolver>> providers;

    private Solvers(Map<String, Provider<ForwardSolver>> providers) {
        this.providers = providers;
    }

    /** Looks on the class path and in the jars of those folders that exist. */
    public static Solvers discover(List<Path> pluginFolders) {
        List<URL> jars = new ArrayList<>();
        for (Path folder : pluginFolders) {
            if (Files.isDirectory(folder)) {
                jars.addAll(jarsIn(folder));
            }
        }
        ClassLoader host = Solvers.class.getClassLoader();
        ClassLoader loader = jars.isEmpty() ? host : new URLClassLoader(jars.toArray(URL[]::new), host);
        List<Module> modules = new ArrayList<>();
        modules.add(binder -> MapBinder.newMapBinder(binder, String.class, ForwardSolver.class));
        try {
            ServiceLoader.load(SolverModule.class, loader).forEach(modules::add);
            return new Solvers(
                    Guice.createInjector(modules).getInstance(new Key<Map<String, Provider<ForwardSolver>>>() {}));
        } catch (ServiceConfigurationError | LinkageError | com.google.inject.CreationException e) {
            throw new InputException(
                    "a plugin cannot be loaded; mend or remove it (jars: " + jars + "): " + e.getMessage());
        }
    }

    private static List<URL> jarsIn(Path folder) {
        List<URL> jars = new ArrayList<>();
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
        return jars;
    }

    public SortedSet<String> names() {
        return new TreeSet<>(providers.keySet());
    }

    public ForwardSolver named(String name) {
        Provider<ForwardSolver> provider = providers.get(name);
        if (provider == null) {
            throw new InputException("there is no solver '" + name + "'; choose from " + String.join(", ", names()));
        }
        return provider.get();
    }
}
