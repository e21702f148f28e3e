package org.fieldfuse.study.internal.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        return read(team, file, agents, team.pipeline().settings().source().options());
    }

    /** A table that the agent wrote, and its user may have edited. */
    public static Dataset readOwn(Deployment team, Path file) {
        return read(team, file, Optional.empty(), ReadOptions.NONE);
    }

    private static Dataset read(Deployment team, Path file, Optional<String> agents, ReadOptions options) {
        Settings settings = team.pipeline().settings();
        Source study = settings.source();
        Source.Files files = new Source.Files(List.of(file.toAbsolutePath().toString()), List.of(file), Map.of(),
                options);
        List<DataFile> opened = files.open();
        Source.Roles roles = study.roles();
        Source source = new Source(files, new Source.Roles(roles.value(), agents, roles.time()
                .filter(time -> agents.isPresent() && agents.equals(roles.agent())), roles.noise(), roles.covariates()),
                new Source.Ground(study.space(), opened.get(0).isGrid() ? bounds(team) : List.of(), study.ground()
                .crs(),
                        Optional.empty(), List.of()));
        ReadingTable table = new SourceReader(source, opened, team.engine()).read(true);
        return team.data().frame().with(team.data().covariates().attach(LeftOut.from(table, files.names(),
                new CheckSettings.Named(leftOut(settings, file), List.of(), List.of()), team.engine().progress())),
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
