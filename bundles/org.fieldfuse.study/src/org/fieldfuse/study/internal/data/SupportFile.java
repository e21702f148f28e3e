package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;

/** Support points placed by hand: a table with the inputs and "area", which is an index from 0, or "common". */
public final class SupportFile {
    private SupportFile() {
    }

    /** Adds the file's sets to a study. Areas that it does not list get sets of its usual size, placed by the rule. */
    public static void read(Path path, Study study) {
        ReadOptions options = Studies.readOptions(Studies.files(study));
        List<String> inputs = Studies.space(study).names();
        Table table = Table.read(List.of(OfferedFile.open(path, options)),
                new Query(inputs, inputs.size(), "area", List.of(), Integer.MAX_VALUE), options, () -> { });
        if (table.missing() > 0 || table.size() == 0) {
            throw new InputException("Every support point needs its inputs and its area. "
                    + String.join(" ", table.notes()));
        }
        int[][] members = Sampling.group(table.labels(), table.labelNames().size());
        for (int set = 0; set < members.length; set++) {
            String area = table.labelNames().get(set);
            if (!area.equalsIgnoreCase("common") && !area.matches("\\d{1,9}(\\.0*)?")) {
                throw new InputException(path + ", line " + table.lines()[members[set][0]] + ": area is '" + area
                        + "', and must be an index from 0, or common.");
            }
            study.getSupport().getSets().add(Studies.support(area.equalsIgnoreCase("common") ? Studies.COMMON
                    : (int) Double.parseDouble(area), new Points(table.numbers()).select(members[set])));
        }
        study.getSupport().setSize(Tuple.of(members[0].length));
    }
}
