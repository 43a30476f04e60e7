package dev.resistivity.spark.internal;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads Spark when it is first needed. A JVM can have only one Spark context, so all solvers share this. */
final class SparkLoader implements Cluster.Source {
    static final SparkLoader INSTANCE = new SparkLoader();

    private static final String DRIVER = "dev.resistivity.spark.internal.driver.";
    private static final String LOGGING = "log4j2.configurationFile";

    private Cluster.@Nullable Source driver;

    private SparkLoader() {}

    @Override
    public synchronized Cluster connect(Optional<String> master) {
        if (driver == null) {
            driver = load();
        }
        return driver.connect(master);
    }

    private static Cluster.Source load() {
        ClassLoader own = SparkLoader.class.getClassLoader();
        boolean submitted = own.getResource("org/apache/spark/SparkContext.class") != null;
        try {
            ClassLoader loader = submitted ? own : withSpark(own);
            return loader.loadClass(DRIVER + "Contexts")
                    .asSubclass(Cluster.Source.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | MalformedURLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static ClassLoader withSpark(ClassLoader own) throws MalformedURLException {
        List<URL> urls = new ArrayList<>();
        urls.add(SparkLoader.class.getProtectionDomain().getCodeSource().getLocation());
        for (Path jar : SparkJars.find()) {
            urls.add(jar.toUri().toURL());
        }
        if (System.getProperty(LOGGING) == null) {
            System.setProperty(LOGGING, String.valueOf(SparkLoader.class.getResource("log4j2.properties")));
        }
        return new URLClassLoader(urls.toArray(URL[]::new), own) {
            /** The parent has the driver's classes too, but they would not see Spark from there. */
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith(DRIVER)) {
                    return super.loadClass(name, resolve);
                }
                synchronized (getClassLoadingLock(name)) {
                    Class<?> loaded = findLoadedClass(name);
                    return loaded != null ? loaded : findClass(name);
                }
            }
        };
    }
}
