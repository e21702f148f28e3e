package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.data.Account;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.data.Frame;
import org.fieldfuse.study.internal.data.Precedent;
import org.fieldfuse.study.internal.data.ReadingCheck;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.data.SourceReader;
import org.fieldfuse.study.internal.settings.Settings;

/** Checks one batch of readings after another, under what a sample of all has settled. */
record BatchCheck(Settings settings, SourceReader reader, Precedent precedent, Engine engine) {

    /** A batch without its faults. */
    record Checked(ReadingTable table, Tally tally) implements Serializable {
    }

    /**
     * What is known of some checked batches.
     *
     * @param described how many of their readings had every covariate
     * @param inside how many of those lay in the mask and the areas
     * @param noise the sum of what they have of their own, without what weights have added
     */
    record Tally(long described, long inside, double noise, Points outline, Notes notes, Account account,
            List<Doubt> doubts) implements Serializable {

        Tally plus(Tally other, Space space) {
            return new Tally(described + other.described, inside + other.inside, noise + other.noise,
                    Outline.of(outline.plus(other.outline), space), notes.plus(other.notes),
                    account.plus(other.account),
                    Stream.concat(doubts.stream(), other.doubts.stream()).toList());
        }
    }

    Checked of(ReadingTable read) {
        Frame frame = reader.frame(read.readings().points(), precedent.covariates());
        Dataset all = frame.with(frame.covariates().attach(read), Findings.NONE);
        Dataset described = all.select(all.readings().points().complete());
        Dataset inside = described.select(frame.covered(settings.source().ground().areas(), described.readings()
                .points()));
        Dataset checked = inside.readings().size() == 0 ? inside : new ReadingCheck(settings.checks().settled(
                precedent.scale(), precedent.offsets()), settings.source().files().names(), inside, engine)
                .runOnPart(precedent);
        Findings findings = checked.findings();
        Points places = checked.readings().points();
        return new Checked(checked.table(), new Tally(described.readings().size(), inside.readings().size(),
                checked.typicalNoise() * places.size(), Outline.of(new Points(places.axes()), frame.plane().space()),
                Notes.of(findings.warnings()), findings.account(), findings.doubts()));
    }
}
