package org.fieldfuse.covariance.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;

/** The installed covariance families, each with the name of the bundle that it came from. */
public final class Families {
    /** The bundle of the built-in families. */
    public static final String BUILT_IN = "org.fieldfuse.covariance";

    private final Map<String, Installed> byId = new LinkedHashMap<>();

    /** A family with its description of itself, read once so that a faulty one fails at installation. */
    public record Installed(String id, String description, List<Parameter> parameters, CovarianceFamily family,
            String bundle) {
        /** How messages name it. */
        public String label() {
            return bundle.equals(BUILT_IN) ? id : id + " (bundle " + bundle + ")";
        }
    }

    /** Adds a family, or refuses it with the reason. */
    public void add(CovarianceFamily family, String bundle) {
        Installed added = new Installed(family.id(), Objects.toString(family.description(), ""),
                List.copyOf(family.parameters()), family, bundle);
        if (added.id() == null || !added.id().matches(SpecParser.FAMILY_ID)) {
            throw new InputException("The id '" + added.id()
                    + "' must be a lower-case letter followed by letters, digits, dots or hyphens.");
        }
        if (added.parameters().stream().map(Parameter::name).distinct().count() < added.parameters().size()) {
            throw new InputException("Two parameters of '" + added.id() + "' have the same name.");
        }
        Installed earlier = byId.putIfAbsent(added.id(), added);
        if (earlier != null) {
            throw new InputException("The id '" + added.id() + "' is a duplicate: bundle " + earlier.bundle()
                    + " already provides it.");
        }
    }

    public List<Installed> all() {
        return List.copyOf(byId.values());
    }

    public Installed get(String id) {
        Installed found = byId.get(id);
        if (found == null) {
            throw new InputException("The covariance '" + id + "' is not installed. Choose one of "
                    + String.join(", ", byId.keySet()) + ", or install the bundle that provides it.");
        }
        return found;
    }
}
