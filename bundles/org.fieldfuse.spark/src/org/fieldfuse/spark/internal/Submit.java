package org.fieldfuse.spark.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import org.apache.spark.util.ChildFirstURLClassLoader;

/**
 * The main class for spark-submit. FieldFuse and Spark bring different versions of Parquet, Guava and others, so the
 * job runs in a class loader that looks first in the folder lib beside this jar, and in the folders of plug-ins.
 */
public final class Submit {
    private static final String PLUGINS = "--plugins";

    private Submit() {
    }

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException, URISyntaxException {
        Path own = Path.of(Submit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        String home = System.getenv().getOrDefault("FIELDFUSE_HOME", System.getProperty("user.home") + "/.fieldfuse");
        List<Path> folders = new ArrayList<>(List.of(own.resolveSibling("lib"), Path.of(home, "dropins")));
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].equals(PLUGINS) && i + 1 < arguments.length) {
                folders.add(Path.of(arguments[i + 1]));
            } else if (arguments[i].startsWith(PLUGINS + "=")) {
                folders.add(Path.of(arguments[i].substring(PLUGINS.length() + 1)));
            }
        }
        List<URL> jars = new ArrayList<>(List.of(own.toUri().toURL()));
        for (Path folder : folders.stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
                    jars.add(jar.toUri().toURL());
                }
            }
        }
        ClassLoader loader = new ChildFirstURLClassLoader(jars.toArray(URL[]::new), Submit.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        // By name, or the class would come from this loader.
        System.exit((Integer) loader.loadClass(Submit.class.getPackageName() + ".SparkCommand")
                .getMethod("run", String[].class, List.class).invoke(null, arguments, jars));
    }
}
