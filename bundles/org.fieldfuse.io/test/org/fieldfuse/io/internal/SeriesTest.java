package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.DataFolder;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesTest {
    @TempDir
    Path folder;

    @Test
    void aFolderStandsForItsDataFilesByName() throws IOException {
        for (String name : List.of("b.csv", "a.csv", "day=2/a.csv", "_SUCCESS", ".a.csv.crc", "a.prj",
                "_temporary/c.csv")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "x,v\n1,2\n");
        }
        Files.createFile(folder.resolve("empty.csv"));
        assertEquals(Stream.of("a.csv", "b.csv", "day=2/a.csv").map(folder::resolve).toList(),
                DataFolder.files(folder));
        Path none = Files.createDirectory(folder.resolve("none"));
        assertEquals("The folder " + none + " has no data file.",
                assertThrows(InputException.class, () -> DataFolder.files(none)).getMessage());
    }

    @Test
    void piecesHaveEveryRowOnceAndTheLastHasTheNotes() throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), "x,v\n1,5\n2,-9999\n3,6\n4,\n5,7\n6,8\n7,9\n8,1\n");
        ReadOptions options = new ReadOptions(null, null, null, new double[0], null);
        List<Table> pieces = new ArrayList<>();
        Table.readInPieces(OfferedFile.open(path, options), Query.of("x", "v"), options, 3, pieces::add);
        assertEquals(List.of("[2, 3, 4]", "[6, 7, 8]", "[9]"), pieces.stream()
                .map(piece -> Arrays.toString(piece.lines())).toList());
        assertArrayEquals(new double[] {7, 8, 9}, pieces.get(1).numbers()[1]);
        String notes = pieces.get(2).notes().toString();
        assertTrue(notes.contains("skipped 1 row"), notes);
    }
}
