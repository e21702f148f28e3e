package org.fieldfuse.study.internal.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Accuracy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures are folders that a release wrote. They never change. */
class ResultFolderTest extends StudyCase {
    private static Path fixture(int version) {
        return Path.of(System.getProperty("fieldfuse.checkout"), "bundles/org.fieldfuse.study/test-resources",
                "results-version-" + version);
    }

    private static List<List<String>> cells(Path file) throws IOException {
        return Files.readAllLines(file).stream().map(line -> List.of(line.split(",", -1))).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aReleasedFolderOpensWholeAndEveryCellKeepsItsPlace(int version) throws IOException {
        RunOutcome outcome = ResultFolder.read(fixture(version));
        assertEquals(new Quantity("zinc", "", ValueScale.LOG), outcome.results().info().quantity());
        ResultFolder.write(outcome, folder, engine);
        assertEquals(outcome.results(), ResultFolder.read(folder).results());
        for (String name : Stream.concat(SnapshotFiles.NAMES.stream(),
                Stream.of("scores.csv", "summary.csv", "transfers.csv", "events.csv")).toList()) {
            List<List<String>> released = cells(fixture(version).resolve(name));
            assertTrue(released.size() > 1, name);
            assertEquals(released, cells(folder.resolve(name)).stream()
                    .map(row -> row.subList(0, released.get(0).size())).toList(), name);
        }
        assertTrue(cells(folder.resolve("about.csv")).containsAll(cells(fixture(version).resolve("about.csv")).stream()
                .filter(row -> !row.get(0).equals("format_version")).toList()));
    }

    @Test
    void version1HasNoScoresInTheOriginalUnitsAndNoneAreMadeUp() {
        Accuracy accuracy = ResultFolder.read(fixture(1)).scores().get(0).accuracy();
        assertTrue(Double.isNaN(accuracy.original().rmse()) && accuracy.logarithm().orElseThrow().rmse() > 0);
    }

    @Test
    void aNewerVersionIsRefused() throws IOException {
        Files.writeString(folder.resolve("about.csv"), "key,value\nformat_version,99\n");
        assertTrue(assertThrows(InputException.class, () -> ResultFolder.read(folder)).getMessage()
                .contains("from a newer FieldFuse"));
    }
}
