package org.fieldfuse.common.internal.extensions;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.placement.SupportPlacement;
import org.osgi.framework.FrameworkUtil;

/**
 * What is installed in this process: the contributions to FieldFuse's extension points, the built-in ones first. One
 * that cannot be used draws a warning, and the rest go on working.
 */
public final class Extensions {
    private static final String FAMILIES = "org.fieldfuse.covariance.families";
    private static final String PLACEMENTS = "org.fieldfuse.solver.placements";
    private static final Map<String, List<Contribution<Object>>> LOADED = new HashMap<>();
    private static final Set<String> WARNINGS = new LinkedHashSet<>();
    private static Consumer<String> listener = warning -> { };
    private static List<Declaration> declarations;
    private static Families families;
    private static Map<String, SupportPlacement> placements;

    private Extensions() {
    }

    /** The contributions to a point. Their classes are loaded when it is first asked for. */
    public static synchronized <T> List<Contribution<T>> of(String point, Class<T> type) {
        if (!LOADED.containsKey(point)) {
            LOADED.put(point, declarations().stream().filter(each -> each.point().equals(point))
                    .flatMap(each -> load(each, type).stream()).toList());
        }
        return LOADED.get(point).stream().map(each -> new Contribution<>(type.cast(each.value()), each.bundle()))
                .toList();
    }

    public static synchronized Families families() {
        if (families == null) {
            Families found = new Families();
            of(FAMILIES, CovarianceFamily.class).forEach(each -> attempt(each.value().getClass().getName(),
                    each.bundle(), () -> found.add(each.value(), each.bundle())));
            families = found;
        }
        return families;
    }

    /** By id. */
    public static synchronized Map<String, SupportPlacement> placements() {
        if (placements == null) {
            Map<String, SupportPlacement> found = new LinkedHashMap<>();
            of(PLACEMENTS, SupportPlacement.class).forEach(each -> attempt(each.value().getClass().getName(),
                    each.bundle(), () -> {
                String id = each.value().id();
                if (id.isBlank() || found.putIfAbsent(id, each.value()) != null) {
                    throw new InputException("The id '" + id + "' is empty, or a duplicate.");
                }
            }));
            placements = Collections.unmodifiableMap(found);
        }
        return placements;
    }

    public static SupportPlacement placement(String id) {
        return Optional.ofNullable(placements().get(id)).orElseThrow(() -> new InputException("There is no placement '"
                + id + "'. Choose one of " + String.join(", ", placements().keySet())
                + ", or install the bundle that provides it."));
    }

    /** What is wrong with the plug-ins that have been loaded so far. */
    public static synchronized List<String> warnings() {
        return List.copyOf(WARNINGS);
    }

    /** Tells this listener, in place of any other, of each new warning. */
    public static synchronized void onWarning(Consumer<String> next) {
        listener = next;
    }

    static synchronized void warn(String warning) {
        if (WARNINGS.add(warning)) {
            listener.accept(warning);
        }
    }

    /** Forgets all, after bundles were installed or removed. */
    static synchronized void reset() {
        LOADED.clear();
        WARNINGS.clear();
        declarations = null;
        families = null;
        placements = null;
    }

    static synchronized List<Declaration> declarations() {
        if (declarations == null) {
            declarations = (isInEquinox() ? RegistryDeclarations.read() : ClassPathDeclarations.read()).stream()
                    .sorted(Comparator.comparing((Declaration each) -> !each.isBuiltIn())
                            .thenComparing(Declaration::bundle)).toList();
        }
        return declarations;
    }

    static boolean isInEquinox() {
        try {
            return FrameworkUtil.getBundle(Extensions.class) != null;
        } catch (NoClassDefFoundError e) {
            return false;
        }
    }

    private static Optional<Contribution<Object>> load(Declaration declaration, Class<?> type) {
        try {
            return Optional.of(new Contribution<>(type.cast(declaration.factory().call()), declaration.bundle()));
        } catch (Exception | LinkageError e) {
            warn(declaration.className(), declaration.bundle(), e);
            return Optional.empty();
        }
    }

    private static void attempt(String className, String bundle, Runnable registration) {
        try {
            registration.run();
        } catch (RuntimeException | LinkageError e) {
            warn(className, bundle, e);
        }
    }

    private static void warn(String className, String bundle, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        warn("The class " + className + " of bundle " + bundle + " cannot be used. "
                + (failure instanceof InputException ? failure.getMessage() : cause));
    }
}
