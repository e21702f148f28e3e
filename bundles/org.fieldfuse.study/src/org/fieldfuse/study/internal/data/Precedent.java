package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.settings.KnownRows;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Finding;

/**
 * What the check of a fair sample of the readings has settled for all of them.
 *
 * @param codes the values that stand for no reading
 * @param directions some of the sample, with the whole turns that they were given; none of other values
 */
public record Precedent(ValueScale scale, List<Covariate> covariates, Map<String, Double> offsets, Set<Double> codes,
        Readings directions) implements Serializable {

    private static final int MOST_DIRECTIONS = 20_000;

    /** From the sample as it was read, of a study that names its files by these paths, and as it was checked. */
    public static Precedent of(ReadingTable read, List<String> paths, Dataset checked) {
        List<KnownRows> coded = checked.findings().all().stream().filter(finding -> finding.kind() == Finding.Kind.CODE
                && finding.treatment().leavesOut()).map(finding -> KnownRows.of(finding.rows().get(0))).toList();
        Readings sample = checked.readings();
        return new Precedent(checked.scale(), checked.covariates().all(), checked.findings().offsets(),
                NamedRows.find(read.column(Origins.class).orElseThrow(), paths, coded).stream()
                        .map(rows -> read.readings().values()[rows[0]]).collect(Collectors.toSet()),
                sample.select(checked.scale().isAngle() ? Sampling.scattered(sample.size(), MOST_DIRECTIONS)
                        : new int[0]));
    }
}
