package org.fieldfuse.common.internal;

import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A covariate as it is typed and stored: {@code elev}, {@code elev=dem.tif} or {@code soil:category=soils.tif}.
 *
 * @param path of its raster; null for a column
 */
public record CovariateSource(String name, Kind kind, String path) {
    /** Whether its values are amounts or names. */
    public enum Kind {
        AUTOMATIC,
        NUMBER,
        CATEGORY;

        private String suffix() {
            return this == AUTOMATIC ? "" : ":" + name().toLowerCase(Locale.ROOT);
        }
    }

    /** Any text can be read, though the name or the path may then be empty. */
    public static CovariateSource parse(String text) {
        String[] parts = text.split("=", 2);
        String head = parts[0].strip();
        Kind kind = Stream.of(Kind.NUMBER, Kind.CATEGORY)
                .filter(each -> head.toLowerCase(Locale.ROOT).endsWith(each.suffix())).findFirst()
                .orElse(Kind.AUTOMATIC);
        return new CovariateSource(head.substring(0, head.length() - kind.suffix().length()).strip(), kind,
                parts.length < 2 ? null : parts[1].strip());
    }

    /** With its path changed, if it has one. */
    public CovariateSource moved(UnaryOperator<String> change) {
        return path == null || path.isEmpty() ? this : new CovariateSource(name, kind, change.apply(path));
    }

    @Override
    public String toString() {
        return name + kind.suffix() + (path == null ? "" : "=" + path);
    }
}
