package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Mosquitto;
import org.fieldfuse.mqtt.internal.demo.AgentThreads;
import org.fieldfuse.mqtt.internal.demo.DemoAgents;
import org.fieldfuse.mqtt.internal.demo.DemoSetup;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.internal.result.EventKind;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.ui.internal.commands.TeamConnection;
import org.fieldfuse.ui.internal.wizards.DeployWizard;
import org.fieldfuse.views.internal.LossView;
import org.fieldfuse.views.internal.MapView;
import org.fieldfuse.views.internal.ProtocolView;
import org.fieldfuse.views.internal.ResultView;
import org.junit.jupiter.api.Test;

/** Connect to Team, with a real broker and agents. */
class LiveViewsTest extends WorkbenchCase {
    @Test
    void theViewsFollowALiveTeam() throws IOException {
        assumeTrue(Mosquitto.program().isPresent(), "Mosquitto is not installed");
        openSmall(study -> study.getTeam().setRoute(Studies.FACTORY.createLawnmowerRoute()));
        StudyRun run = session().run();
        try (Engine engine = new Engine(null, 1, Progress.SILENT); Mosquitto server = new Mosquitto(folder, 0)) {
            DemoSetup setup = DemoSetup.prepare(session().document().located(), folder.resolve("team"),
                    OutputGuard.USUAL, engine);
            String key = LocatedStudy.load(setup.study()).study().getLive().getMissionKey();
            session().edit("Deploy", study -> study.getLive().setMissionKey(key));
            answer(server.url(), "");
            TeamConnection.ask(session());
            until("the empty team", () -> run.message().contains("has no agent"));
            assertNull(run.results());
            try (DemoAgents agents = new AgentThreads(setup, TeamContext.of(setup.deployment(),
                    Topics.of(session().study(), null), Progress.SILENT), Broker.open(server.url()), folder, 10)) {
                until("all readings", () -> run.results() != null && run.results().scores().get(0).readingsUsed()
                        == setup.readings());
                agents.check();
                ProtocolView protocol = view(ProtocolView.ID, ProtocolView.class);
                until("the events", () -> protocol.events().rows().stream().map(TeamEvent::kind).toList()
                        .containsAll(List.of(EventKind.JOIN, EventKind.ENTER, EventKind.HOLD)));
                LossView loss = view(LossView.ID, LossView.class);
                until("the bounds", () -> loss.pane().table().getItemCount() == 12);
                assertTrue(loss.pane().rows().get(0).loss().theorem1().orElseThrow().bound() > 0);
                for (ResultView view : List.of(loss, protocol, view(MapView.ID, MapView.class))) {
                    page.bringToTop(view);
                    until("a figure", () -> view.canvas().isSettled() && view.canvas().figure() != null);
                }
                run.cancel();
                until("the end", () -> run.state() == StudyRun.State.DONE);
                FileCommands.saveResults(run, folder.resolve("out"));
                until("the report", () -> Files.exists(folder.resolve("out/report.html")));
                assertFalse(Files.readString(folder.resolve("out/as-run.fieldfuse")).contains(key));
            }
            server.close();
            answer(server.url(), "blue");
            TeamConnection.ask(session());
            until("the failure", () -> run.state() == StudyRun.State.FAILED);
            assertTrue(run.message().contains("Cannot reach the broker"), run.message());
        }
    }

    @Test
    void aStudyIsDeployedForAMissionByTheJobOfTheCommandLine() throws IOException {
        openRobots();
        Shell dialog = show(new DeployWizard(session()));
        List<Text> boxes = all(dialog, Text.class).toList();
        boxes.get(0).setText("team.fieldfuse");
        boxes.get(1).setText("-50");
        assertFalse(dialog.getDefaultButton().isEnabled());
        boxes.get(2).setText("5000");
        finish(dialog);
        until("the news", () -> editor.design().status().contains("of traffic"));
        new DeployJob(session().document().located()).extent("x", -50, 5000).writeTo(folder.resolve("job.fieldfuse"))
                .run();
        Function<String, Study> keyless = name -> MissionKey.without(LocatedStudy.load(folder.resolve(name))).study();
        assertTrue(EcoreUtil.equals(keyless.apply("team.fieldfuse"), keyless.apply("job.fieldfuse")));
    }
}
