package org.fieldfuse.ui.internal.commands;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.mqtt.internal.broker.Access;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.LiveRun;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.PromptDialog;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.UserPreferences;

/** Study > Connect to Team: asks where the team is, and shows it in the result views. */
public final class TeamConnection {
    /** What was last typed. It holds the name of a password's file, and never a password. */
    private static final List<String> KEYS = List.of("team.broker", "team.name", "team.user", "team.passwordFile",
            "team.authority", "team.certificate", "team.key");
    private static final List<String> LABELS = List.of("Broker", "Team", "User", "Password file", "CA certificate",
            "Client certificate", "Client key");
    private static final String SECURE = "Never";
    private static final String INSECURE = "Allowed";

    static {
        UserPreferences.STORE.setDefault(KEYS.get(0), "mqtt://127.0.0.1:1883");
    }

    private TeamConnection() {
    }

    public static void ask(EditorSession session) {
        PromptDialog prompt = new PromptDialog("Connect to Team", "The agents must run this study. Only the broker is "
                + "needed: the team follows from the mission. With a user and no file, the password comes from "
                + Broker.PASSWORD_VARIABLE + ".");
        IntStream.range(0, KEYS.size()).forEach(i -> prompt.text(LABELS.get(i),
                UserPreferences.STORE.getString(KEYS.get(i))));
        prompt.choice("Secrets in the clear", List.of(SECURE, INSECURE), SECURE)
                .ask(typed -> source(typed, session.study()))
                .ifPresent(team -> session.run().watch(session.document().located(), team));
    }

    private static StudyRun.Source source(List<String> typed, Study opened) {
        Broker broker = new Broker(typed.get(0).strip(), new Access(name(typed.get(2)), path(typed.get(3)),
                path(typed.get(4)), path(typed.get(5)), path(typed.get(6)), typed.get(7).equals(INSECURE)),
                MissionKey.of(opened).isPresent());
        Topics topics = Topics.of(opened, name(typed.get(1)));
        IntStream.range(0, KEYS.size()).forEach(i -> UserPreferences.remember(KEYS.get(i), typed.get(i).strip()));
        return (study, progress, listener) -> {
            try (Engine engine = UserPreferences.engine(withoutStages(progress))) {
                return LiveRun.follow(study, broker, topics, engine, progress::stage, listener::accept);
            }
        };
    }

    private static String name(String text) {
        return text.isBlank() ? null : text.strip();
    }

    private static Path path(String text) {
        try {
            return text.isBlank() ? null : Path.of(text.strip());
        } catch (InvalidPathException e) {
            throw new InputException("'" + text + "' cannot be the name of a file here.", e);
        }
    }

    /** The stages of each new map would only flicker over how the team stands. */
    private static Progress withoutStages(Progress progress) {
        return new Progress() {
            @Override
            public void warn(String message) {
                progress.warn(message);
            }

            @Override
            public boolean isCancelled() {
                return progress.isCancelled();
            }
        };
    }
}
