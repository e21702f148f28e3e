package org.fieldfuse.study.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.model.CovariateEffect;
import org.fieldfuse.model.CovariateKind;
import org.fieldfuse.model.CovariateSource;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.geometry.Covariate;

/**
 * A covariate of a study.
 *
 * @param raster empty for a column
 * @param effect what it adds to the mean, where a live team's study says
 */
public record CovariateSettings(String name, CovariateKind kind, Optional<Path> raster,
        Optional<CovariateEffect> effect) {

    static CovariateSettings of(CovariateSource source, LocatedStudy located) {
        return new CovariateSettings(source.getName(), source.getKind(), Optional.ofNullable(source.getPath())
                .map(located::resolve), Optional.ofNullable(source.getEffect()));
    }

    /** As it is known with no readings. */
    public Covariate stored() {
        return new Covariate(name, effect.map(known -> List.copyOf(known.getLevels())).orElse(List.of()));
    }
}
