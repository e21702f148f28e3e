package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.parallel.Progress;

/** Says which columns of a study's file play no part. */
public final class UnusedColumns {
    private UnusedColumns() {
    }

    /** Less those that rows are chosen or joined by, and those that are said to have no bearing. */
    static List<Column> of(Study study, DataFile file) {
        FileData data = (FileData) study.getData();
        ColumnRoles roles = ColumnRoles.of(data, Studies.space(study).names(), null);
        Set<Column> named = Stream.of(data.getIgnoredColumns().stream(), Conditions.of(data).stream()
                .map(Condition::column), file.clock().stream()).flatMap(names -> names).map(file::column)
                .collect(Collectors.toSet());
        return file.columns().stream().filter(column -> !roles.uses(column, file) && !named.contains(column)).toList();
    }

    public static void report(Study study, DataFile file, Progress progress) {
        FileData data = (FileData) study.getData();
        List<String> inputs = Studies.space(study).names();
        if (data.getAgentColumn() != null && ColumnRoles.namesAgents(data.getAgentColumn())) {
            progress.note("agent: " + data.getAgentColumn() + " (" + Remedy.AGENT.as("none") + " turns that off)");
        }
        List<Column> unused = of(study, file);
        if (unused.isEmpty()) {
            return;
        }
        progress.note("passed over: " + Names.list(unused.stream().map(Column::name)));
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
