package dev.resistivity.internal.cli;

import com.google.inject.AbstractModule;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provides;
import com.google.inject.multibindings.MapBinder;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.fitted.FittedMeshes;
import dev.resistivity.internal.forward.section.Sections;
import dev.resistivity.internal.forward.tensor.TensorGrids;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.SolverModule;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import jakarta.inject.Provider;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Wires the host. The commands and the API get their solvers, kinds of mesh, readers, writers and settings here. */
public final class HostModule extends AbstractModule {
    private HostModule() {}

    /** Wired once, at first use. A fault is left for each caller to meet and report. */
    private static final class Usual {
        static final Optional<Injector> HOST = wire();

        private static Optional<Injector> wire() {
            try {
                return Optional.of(injector(List.of()));
            } catch (InputException brokenPlugin) {
                return Optional.empty();
            }
        }
    }

    /** The host with no further plugin folders, for callers to share. */
    public static Injector usual() {
        return Usual.HOST.orElseGet(() -> injector(List.of()));
    }

    /** The host with the plugins of the class path, of the installation and of these folders. */
    public static Injector injector(List<Path> pluginFolders) {
        List<URL> jars = PluginJars.in(pluginFolders);
        ClassLoader host = HostModule.class.getClassLoader();
        ClassLoader loader = jars.isEmpty() ? host : new URLClassLoader(jars.toArray(URL[]::new), host);
        List<Module> modules = new ArrayList<>(List.of(new HostModule()));
        try {
            ServiceLoader.load(SolverModule.class, loader).forEach(modules::add);
            return Guice.createInjector(modules);
        } catch (ServiceConfigurationError | LinkageError | CreationException e) {
            throw new InputException(
                    "a plugin cannot be loaded; mend or remove it (jars: " + jars + "): " + e.getMessage());
        }
    }

    @Override
    protected void configure() {
        MapBinder.newMapBinder(binder(), String.class, ForwardSolver.class);
        MapBinder.newMapBinder(binder(), String.class, SimplexSolver.class);
        bind(Settings.class).toInstance(Settings.defaults());
        bind(ModelReader.class);
        bind(ResultWriter.class);
    }

    @Provides
    static Solvers solvers(
            Map<String, Provider<ForwardSolver>> forGrids, Map<String, Provider<SimplexSolver>> forSimplices) {
        return new Solvers(lazy(forGrids), lazy(forSimplices));
    }

    private static <T> Map<String, Supplier<T>> lazy(Map<String, Provider<T>> bound) {
        Map<String, Supplier<T>> byName = new HashMap<>();
        bound.forEach((name, provider) -> byName.put(name, provider::get));
        return byName;
    }

    @Provides
    static MeshSelection meshes(Solvers solvers) {
        return new MeshSelection(List.of(new TensorGrids(solvers), new Sections(solvers), new FittedMeshes(solvers)));
    }
}
