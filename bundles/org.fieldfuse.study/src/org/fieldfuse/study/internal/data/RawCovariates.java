package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.settings.CovariateSettings;

/** The covariates of some readings as their files have them, before it is known which are categories. */
record RawCovariates(List<CovariateColumn> columns) implements ReadingColumn {

    @Override
    public RawCovariates select(int[] rows) {
        return new RawCovariates(columns.stream().map(column -> column.select(rows)).toList());
    }

    @Override
    public RawCovariates join(List<ReadingColumn> parts) {
        return new RawCovariates(IntStream.range(0, columns.size()).mapToObj(c -> CovariateColumn.join(parts.stream()
                .map(part -> ((RawCovariates) part).columns.get(c)).toList())).toList());
    }

    /** The rows that lack none. The others are reported. */
    int[] complete(List<CovariateSettings> sources, Origins origins, Progress progress) {
        int size = origins.line().length;
        BitSet incomplete = new BitSet();
        for (int c = 0; c < columns.size(); c++) {
            double[] values = columns.get(c).values();
            CovariateSettings source = sources.get(c);
            int[] lacking = IntStream.range(0, size).filter(i -> Double.isNaN(values[i])).toArray();
            if (lacking.length == size) {
                throw new InputException("The covariate " + source.name() + " has no value at any reading."
                        + source.raster().map(path -> " " + path + " must cover them. If it is in another reference "
                                + "system, name theirs with " + Remedy.CRS + ".").orElse(""));
            }
            if (lacking.length > 0) {
                progress.warn("Left out " + Numbers.count(lacking.length, "reading") + " with no value of the "
                        + "covariate "
                        + source.name() + ", the first on line " + origins.line()[lacking[0]] + ".");
            }
            Arrays.stream(lacking).forEach(incomplete::set);
        }
        if (incomplete.cardinality() == size) {
            throw new InputException("No reading has a value of every covariate. Name fewer.");
        }
        return Folds.rest(incomplete.stream().toArray(), size);
    }

    List<Covariate> describe(List<CovariateSettings> sources) {
        return IntStream.range(0, columns.size()).mapToObj(c -> columns.get(c).describe(sources.get(c))).toList();
    }
}
