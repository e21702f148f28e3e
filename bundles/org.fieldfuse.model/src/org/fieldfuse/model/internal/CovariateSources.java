package org.fieldfuse.model.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.model.CovariateKind;
import org.fieldfuse.model.CovariateSource;
import org.fieldfuse.model.FileData;

/** Covariates as they are typed: {@code elev}, {@code elev=dem.tif} or {@code soil:category=soils.tif}. */
public final class CovariateSources {

    private CovariateSources() {
    }

    /** Any text can be read, though the name or the path may then be empty. */
    public static CovariateSource parse(String text) {
        String[] parts = text.split("=", 2);
        String head = parts[0].strip();
        CovariateKind kind = Stream.of(CovariateKind.NUMBER, CovariateKind.CATEGORY)
                .filter(each -> head.toLowerCase(Locale.ROOT).endsWith(suffix(each))).findFirst()
                .orElse(CovariateKind.AUTOMATIC);
        CovariateSource source = Studies.FACTORY.createCovariateSource();
        source.setName(head.substring(0, head.length() - suffix(kind).length()).strip());
        source.setKind(kind);
        source.setPath(parts.length < 2 ? null : parts[1].strip());
        return source;
    }

    public static void set(FileData data, List<String> texts) {
        ECollections.setEList(data.getCovariates(), texts.stream().map(CovariateSources::parse).toList());
    }

    public static String text(CovariateSource source) {
        return source.getName() + suffix(source.getKind()) + (source.getPath() == null ? "" : "=" + source.getPath());
    }

    private static String suffix(CovariateKind kind) {
        return kind == CovariateKind.AUTOMATIC ? "" : ":" + kind;
    }
}
