package org.fieldfuse.common.internal.extensions;

import java.util.concurrent.Callable;

/**
 * One class that a plugin.xml contributes to an extension point of FieldFuse.
 *
 * @param factory makes an instance of the class
 */
record Declaration(String point, String className, String bundle, Callable<Object> factory) {
    /** What the names of FieldFuse's own bundles and extension points begin with. */
    static final String PREFIX = "org.fieldfuse.";

    boolean isBuiltIn() {
        return bundle.startsWith(PREFIX);
    }
}
