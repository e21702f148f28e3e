package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.parallel.Progress;

/** Says which columns of a study's file play no part. */
public final class UnusedColumns {
    private static final int MOST_NAMED = 20;

    private UnusedColumns() {
    }

    public static void report(Study study, DataFile file, Progress progress) {
        FileData data = (FileData) study.getData();
        List<String> inputs = Studies.space(study).names();
        ColumnRoles roles = ColumnRoles.of(data, inputs, null);
        if (data.getAgentColumn() != null && ColumnRoles.namesAgents(data.getAgentColumn())) {
            progress.note("agent: " + data.getAgentColumn() + " (" + Remedy.AGENT.as("none") + " turns that off)");
        }
        List<Column> unused = file.columns().stream().filter(column -> !roles.uses(column, file)).toList();
        if (unused.isEmpty()) {
            return;
        }
        progress.note("passed over: " + unused.stream().limit(MOST_NAMED).map(Column::name)
                .collect(Collectors.joining(", "))
                + (unused.size() > MOST_NAMED ? " and " + (unused.size() - MOST_NAMED) + " more" : ""));
        ReadOptions options = Studies.readOptions(data);
        if (file.column(data.getValueColumn()).coordinates().isEmpty()) {
            VerticalColumns.among(unused.stream().filter(column -> column.type() == Column.Type.NUMBER).toList(), file,
                    options)
                    .filter(name -> inputs.stream().allMatch(input -> file.find(input).isPresent())
                    && VerticalColumns.separates(name, inputs, file, options))
                    .ifPresent(name -> progress.warn("Readings at one place differ in " + name
                    + ", which is no input, so they count as noise. To map along it, "
                            + "name it among the " + Remedy.INPUTS
                            + ", and give the grid or the targets values of it."));
        }
    }
}
