package org.fieldfuse.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.AgentRun;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.FileFeed;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.mqtt.internal.live.StreamFeed;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.Reading;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.map.MapRequest;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One agent of a live team. */
@Command(name = "agent", description = "Take readings as one agent of a live team. Prints 'stored N' whenever N "
        + "readings are safe on disk.", customSynopsis = "fieldfuse agent STUDY --id NAME --broker URL [OPTIONS]")
final class AgentCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The team's .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--id", required = true, paramLabel = "NAME", order = -5, description = "Unique in the team.")
    private String id;

    @Option(names = "--readings", paramLabel = "FILE", order = -4,
            description = "Default: lines of CSV on standard input, after a header.")
    private Path readings;

    @Option(names = "--rate", paramLabel = "N", order = -3, description = "Take at most N readings in a second.")
    private double rate;

    @Option(names = "--state", paramLabel = "DIR", order = -2, description = "Default: agent-NAME.state.")
    private Path state;

    @Option(names = "--leave", order = 0,
            description = "Exit when the input ends, and leave the summaries with the broker.")
    private boolean leaves;

    @Mixin
    private MapOptions map;

    @Option(names = "--every", paramLabel = "SECONDS", order = 5,
            description = "How often the agent maps the targets in its own area. Default: 5.")
    private double every = 5;

    @Mixin
    private BrokerOptions team;
    @Option(names = "--outliers", paramLabel = "keep|drop", order = 6,
            description = "What to do with a spike. Default: as the study says.")
    private CheckOptions.Outliers outliers;

    @Override
    void run() {
        Envelope.requireName(id);
        Broker broker = team.broker();
        Topics topics = team.topics();
        long pause = milliseconds(every, "--every");
        requireRate(rate);
        LocatedStudy located = study(name);
        Optional.ofNullable(outliers).ifPresent(choice -> choice.applyTo(DatasetLoader.source(located.study())));
        try (Engine engine = engine()) {
            Deployment deployment = Deployment.of(located, engine);
            AgentRun.AreaMapper mapper = isGiven(MapOptions.class) ? mapper(deployment, engine) : null;
            Feed feed = readings == null || readings.toString().equals("-")
                    ? new StreamFeed(deployment, System.in, engine.progress()) : new FileFeed(deployment, readings, id);
            TeamContext context = TeamContext.of(deployment, topics, engine.progress());
            try (Interruption interruption = new Interruption();
                    StateFolder folder = new StateFolder(state != null ? state : StateFolder.defaultFor(id))) {
                engine.progress().stage("Sensing as '" + id + "', with the state in " + folder);
                new AgentRun(context, LiveAgent.start(context, id, folder), feed,
                        new AgentRun.Options(rate, leaves, this::acknowledge, mapper, pause)).run(broker, interruption);
            }
        }
    }

    private void acknowledge(LiveAgent.Stored stored) {
        out().println("stored " + stored.readings()
                + (stored.sequence() == Reading.UNNUMBERED ? "" : " seq " + stored.sequence()));
        out().flush();
    }

    private AgentRun.AreaMapper mapper(Deployment deployment, Engine engine) {
        map.check();
        if (map.isPiped()) {
            throw new InputException("An agent's standard output says what it has stored. Give a file for --out.");
        }
        MapRequest request = map.request(deployment.study(), Stream.of(files(name, deployment.located()), team.inputs(),
                Stream.ofNullable(readings).toList()).flatMap(List::stream).filter(Files::exists).toList());
        Targets all = request.targets(deployment.study(), deployment.data(), engine);
        int[][] members = deployment.partition().members(all.readings().points());
        return (area, fused) -> {
            if (members[area].length > 0) {
                Targets own = new Targets(all.written().select(members[area]), all.readings().select(members[area]),
                        all.plane());
                request.write(request.map(deployment.data(), own,
                        deployment.prepared().predict(fused, own.readings(), Journal.brief(1), false)));
            }
        };
    }
}
