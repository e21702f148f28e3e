package org.fieldfuse.model.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.CovariateKind;
import org.fieldfuse.model.CovariateSource;

/** A study's covariates as they are typed: {@code elev}, {@code elev=dem.tif} or {@code soil:category=soils.tif}. */
public final class CovariateText {
    private static final Pattern ENTRY =
            Pattern.compile("(?i)([^=]*?)\\s*(?::\\s*(number|category)\\s*)?(?:=\\s*(.*))?");

    private CovariateText() {
    }

    public static CovariateSource parse(String text) {
        Matcher entry = ENTRY.matcher(text.strip());
        if (!entry.matches() || entry.group(1).isEmpty() || "".equals(entry.group(3))) {
            throw new InputException("A covariate is the name of a column, or NAME=FILE for a raster, but is '" + text
                    + "'.");
        }
        CovariateSource source = Studies.FACTORY.createCovariateSource();
        source.setName(entry.group(1));
        source.setKind(entry.group(2) == null ? CovariateKind.AUTOMATIC
                : CovariateKind.get(entry.group(2).toLowerCase(Locale.ROOT)));
        source.setPath(entry.group(3));
        return source;
    }

    public static String format(CovariateSource source) {
        return source.getName() + (source.getKind() == CovariateKind.AUTOMATIC ? "" : ":" + source.getKind())
                + (source.getPath() == null ? "" : "=" + source.getPath());
    }
}
