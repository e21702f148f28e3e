package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.study.result.TrialScore;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.views.internal.LossView;
import org.fieldfuse.views.internal.MapView;
import org.fieldfuse.views.internal.ProtocolView;
import org.fieldfuse.views.internal.ScoreView;
import org.fieldfuse.views.internal.ValidationView;
import org.junit.jupiter.api.Test;

class ResultViewsTest extends WorkbenchCase {
    /** The numbers of a figure, by row and then by the name of the column. */
    private static <T> List<Map<String, Object>> rows(ResultTable<T> table) {
        return table.rows().stream().map(row -> table.columns().stream()
                .collect(Collectors.toMap(ResultColumn::name, column -> column.cell().apply(row)))).toList();
    }

    private static List<Object> column(Figure figure, String name) {
        return rows(figure.data()).stream().map(row -> row.get(name)).toList();
    }

    private void adopt(Results results, List<TrialScore> scores, List<TransferLoss> transfers) {
        session().run().adopt(new RunOutcome(new Results(results.info(), scores, transfers, results.events(),
                results.snapshot()), session().run().outcome().asRun()));
    }

    /** The rows of a file, by a reader that shares nothing with the views. */
    private List<Map<String, String>> csv(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out").resolve(name));
        List<String> header = List.of(lines.get(0).split(","));
        return lines.stream().skip(1).map(line -> line.split(",", -1))
                .map(cells -> header.stream()
                        .collect(Collectors.toMap(column -> column, column -> cells[header.indexOf(column)]))).toList();
    }

    @Test
    void reopenedResultsShowTheNumbersOfTheirFiles() throws IOException {
        openSmall(study -> { });
        assertTrue(view(ScoreView.ID, ScoreView.class).message().contains("Choose Study > Run"));
        runWithF5(StudyRun.State.DONE);
        FileCommands.saveResults(session().run(), folder.resolve("out"));
        until("the report", () -> Files.exists(folder.resolve("out/report.html")));
        page.closeAllEditors(false);
        commands.openResults(folder.resolve("out"));
        until("the results", () -> page.getActiveEditor() != null);
        editor = (StudyEditor) page.getActiveEditor();
        List<Map<String, Object>> drawn = rows(figure(view(ScoreView.ID, ScoreView.class)).data());
        assertEquals(12, drawn.size());
        for (int row = 0; row < drawn.size(); row++) {
            List<Object> key = List.of(drawn.get(row).get("method"),
                    Numbers.exact((Double) drawn.get(row).get("length_scale")));
            assertEquals(csv("scores.csv").stream()
                    .filter(cells -> List.of(cells.get("method"), cells.get("length_scale")).equals(key))
                    .mapToDouble(cells -> Double.parseDouble(cells.get("rmse"))).average().orElseThrow(),
                    (Double) drawn.get(row).get("mean"), 1e-12);
        }
        LossView loss = view(LossView.ID, LossView.class);
        Table table = loss.pane().table();
        until("the transfers", () -> table.getItemCount() == 24);
        List<Map<String, String>> greatestFirst = csv("transfers.csv").stream().limit(24)
                .sorted(Comparator.comparingDouble(cells -> -Double.parseDouble(cells.get("loss")))).toList();
        for (int row = 0; row < 24; row++) {
            Map<String, String> cells = greatestFirst.get(row);
            TableItem item = table.getItem(row);
            assertEquals(Stream.of("from_area", "to_area", "theorem1_bound", "residual_bound", "loss")
                    .map(column -> Numbers.brief(Double.parseDouble(cells.get(column)))).toList(), IntStream.of(1, 2, 4,
                    6, 5)
                    .mapToObj(item::getText).toList());
        }
        click(table, table.getItem(3).getBounds());
        Map<String, String> selected = greatestFirst.get(table.getSelectionIndex());
        assertEquals(List.of(Integer.valueOf(selected.get("from_area")), Integer.valueOf(selected.get("to_area"))),
                session().marks().transfer());
        assertTrue(loss.explanation().contains("T′ = ") && loss.explanation().contains("dominates"),
                loss.explanation());
        MapView map = view(MapView.ID, MapView.class);
        assertEquals(List.of("GP-DDF⁺-ASS"), figure(map).titles());
        pick("GP-DDF⁺-ASS", "Compare Methods");
        assertEquals(List.of("GP-DDF", "Local PITCs", "GP-DDF-ASS", "Full PITCs"), figure(map).titles());
        pick("Methods", "Compare Methods");
        assertEquals(2, figure(view(ValidationView.ID, ValidationView.class)).titles().size());
    }

    @Test
    void anEditMakesResultsStaleAndAPinnedRunStaysInTheChart() {
        openSmall(study -> study.getExperiment().getMethods().retainAll(List.of("ass")));
        runWithF5(StudyRun.State.DONE);
        ScoreView scores = view(ScoreView.ID, ScoreView.class);
        figure(scores);
        click(button("Pin this run").orElseThrow());
        assertTrue(button("Unpin the run").isPresent(), "the state is told in words, and not by a tick alone");
        session().edit("Shrink", study -> study.getSupport().setSize(Tuple.of(4)));
        assertTrue(scores.message().contains("stale"));
        session().document().undo();
        assertEquals("", scores.message());
        session().document().redo();
        runWithF5(StudyRun.State.DONE);
        List<Map<String, Object>> drawn = rows(figure(scores).data()).stream()
                .filter(row -> row.get("length_scale").equals(10.0)).toList();
        assertEquals(List.of("ass", "ass (pinned)"), drawn.stream().map(row -> row.get("method")).toList());
        assertTrue((Double) drawn.get(0).get("mean") > (Double) drawn.get(1).get("mean"));
    }

    @Test
    void aCancelledOrFailedRunSaysSoAndTheNextOneWorks() {
        openSmall(study -> study.getExperiment().setRepeats(100_000));
        MapView map = view(MapView.ID, MapView.class);
        runWithF5(StudyRun.State.RUNNING);
        until("the map", () -> map.canvas().figure() != null);
        assertEquals(StudyRun.State.RUNNING, session().run().state(), "the map fills in while the run goes on");
        until("the method's name", () -> says(canvas().getParent(), "Running: GP-DDF"));
        assertEquals(1, all(canvas().getParent(), ProgressBar.class).count());
        clickTool("Cancel Run");
        until("the cancellation", () -> map.message().startsWith("The run was cancelled."));
        session().edit("Too many", study -> {
            study.getExperiment().setRepeats(1);
            study.getExperiment().setObservations(Tuple.of(9999));
        });
        runWithF5(StudyRun.State.FAILED);
        assertTrue(map.message().contains("asks for 9,999 observations"), map.message());
        session().edit("Fewer", study -> study.getExperiment().setObservations(Tuple.of(40)));
        runWithF5(StudyRun.State.DONE);
        assertEquals("", map.message());
    }

    @Test
    void theProtocolIsSteppedAndPlayedToItsExchange() {
        openSmall(study -> {
            study.getTeam().setRoute(Routes.create("lawnmower"));
            study.getExperiment().setObservations(Tuple.of(16));
        });
        runWithF5(StudyRun.State.DONE);
        ProtocolView protocol = view(ProtocolView.ID, ProtocolView.class);
        // The first method to finish hands nothing over, and must not stay the one that is shown.
        Results results = session().run().results();
        for (int finished : new int[] {1, results.scores().size()}) {
            adopt(results, results.scores().subList(0, finished), results.transfers());
            figure(protocol);
        }
        clickTool("Step forward");
        assertEquals(List.of("Step 1"), figure(protocol).titles());
        assertTrue(column(figure(protocol), "event").containsAll(List.of("leave", "hand-over")));
        clickTool("Play");
        until("the exchange", () -> column(protocol.canvas().figure(), "event").contains("share"));
        until("the list", () -> protocol.events().table().getItemCount() == protocol.canvas().figure().data().rows()
                .size());
    }

    @Test
    void aHundredThousandTransfersAreSortedAndFiltered() {
        openSmall(study -> { });
        runWithF5(StudyRun.State.DONE);
        Results results = session().run().results();
        List<TransferLoss> some = results.shownTransfers();
        adopt(results, results.scores(), IntStream.range(0, 100_008).mapToObj(i -> some.get(i % 24)).toList());
        Table table = view(LossView.ID, LossView.class).pane().table();
        until("the rows", () -> table.getItemCount() == 100_008);
        table.getColumn(5).notifyListeners(SWT.Selection, new Event());
        until("the order", () -> table.getItem(0).getText(5).equals(Numbers.brief(some.stream()
                .mapToDouble(each -> each.loss().actual()).min().orElseThrow())));
        Text filter = all(window.getShell(), Text.class).filter(text -> text.getMessage().startsWith("Filter"))
                .findFirst().orElseThrow();
        type(filter, "plus");
        until("the filter", () -> table.getItemCount() == 50_004);
        filter.setText("");
    }
}
