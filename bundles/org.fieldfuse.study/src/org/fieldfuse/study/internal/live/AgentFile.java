package org.fieldfuse.study.internal.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.data.LeftOut;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.data.SourceReader;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.internal.settings.KnownRows;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.Source;

/**
 * Reads a file of an agent's readings as the study's own are read, but with no check: the agent checks each it takes.
 */
public final class AgentFile {

    private AgentFile() {
    }

    /**
     * With values as they are written, and NaN for a covariate that is lacking. Only a grid is cut to the bounds.
     *
     * @param agents the column that names them, if the file has one
     */
    public static Dataset read(Deployment team, Path file, Optional<String> agents) {
        return read(team, files(team, file), agents);
    }

    /** A table that the agent wrote, and its user may have edited. */
    public static Dataset readOwn(Deployment team, Path file) {
        return read(team, alone(file, ReadOptions.NONE.withGeographic(team.data().space().isGeographic()), List.of(),
                List.of()), Optional.empty());
    }

    /** A file needs no join if it has all that the team reads, and meets the conditions on columns that it lacks. */
    public static Source.Files files(Deployment team, Path file) {
        Source.Files study = team.pipeline().settings().source().files();
        DataFile own = alone(file, study.options(), List.of(), List.of()).whole(0);
        List<Path> joined = Stream.concat(team.data().space().names().stream(), team.data().covariates().columns()
                .stream()).allMatch(name -> own.find(name).isPresent()) ? List.of() : study.joined();
        DataFile whole = joined.isEmpty() ? own : alone(file, study.options(), joined, List.of()).whole(0);
        return alone(file, study.options(), joined, study.conditions().stream().filter(condition -> whole.find(condition
                .column()).isPresent()).toList());
    }

    private static Source.Files alone(Path file, ReadOptions options, List<Path> joined, List<Condition> conditions) {
        return new Source.Files(List.of(file.toAbsolutePath().toString()), List.of(file), Map.of(), options, joined,
                conditions);
    }

    private static Dataset read(Deployment team, Source.Files files, Optional<String> agents) {
        Settings settings = team.pipeline().settings();
        Source study = settings.source();
        List<DataFile> opened = files.open();
        Source.Roles roles = study.roles();
        Source source = new Source(files, new Source.Roles(roles.value(), agents, roles.time()
                .filter(time -> agents.isPresent() && agents.equals(roles.agent())), roles.noise(), roles.covariates()),
                new Source.Ground(study.space(), opened.get(0).isGrid() ? bounds(team) : List.of(), study.ground()
                .crs(),
                        Optional.empty(), List.of()));
        ReadingTable table = new SourceReader(source, opened, team.engine()).read(true);
        return team.data().frame().with(team.data().covariates().attach(LeftOut.from(table, files.names(),
                new CheckSettings.Named(leftOut(settings, files.paths().get(0)), List.of(), List.of()), team.engine()
                .progress())),
                Findings.NONE);
    }

    /** Time may run on. */
    private static List<Query.Range> bounds(Deployment team) {
        List<Query.Range> bounds = new ArrayList<>(team.pipeline().settings().source().ground().bounds());
        int time = team.areas().time();
        if (time >= 0) {
            bounds.set(time, new Query.Range(bounds.get(time).lower(), Double.POSITIVE_INFINITY, false));
        }
        return bounds;
    }

    /** Rows to leave out hold for the study's own files alone. */
    private static List<KnownRows> leftOut(Settings settings, Path file) {
        Source.Files own = settings.source().files();
        return settings.checks().named().leftOut().stream().filter(rows -> own.paths().get(rows.lines()
                .fileAmong(own.names())).toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()))
                .map(rows -> new KnownRows(new LineRange("", rows.lines().from(), rows.lines().to()), rows.columns(),
                        rows.contents())).toList();
    }
}
