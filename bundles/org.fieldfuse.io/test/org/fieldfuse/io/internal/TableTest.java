package org.fieldfuse.io.internal;

import static org.fieldfuse.io.internal.Fixtures.assertRefused;
import static org.fieldfuse.io.internal.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final String CLEAN =
            "x,date,temp\n1.5,2020-04-13,-3.25\n2,2020-04-14T12:00:00Z,1234.5\n30,2020-05-02,0.125\n";
    private static final double[][] EXPECTED = {{1.5, 2, 30}, {18365, 18366.5, 18384}, {-3.25, 1234.5, 0.125}};

    @TempDir
    private Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("readings.csv"), bytes);
    }

    private Path file(String text) throws IOException {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void assertClean(Path file) {
        assertArrayEquals(EXPECTED, read(file, "x", "date", "temp").numbers());
    }

    static Stream<String> forms() {
        String body = CLEAN.substring(CLEAN.indexOf('\n') + 1);
        return Stream.of(CLEAN, CLEAN.strip(), CLEAN.replace("\n", "\r\n"), CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'), CLEAN.replace(',', '|'), CLEAN.replace(",", "   "), CLEAN.replace(",", " , "),
                CLEAN.replace(',', ';').replace('.', ','), CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1.234"),
                CLEAN.replace("1234.5", "\"1,234.5\""),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""), CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                CLEAN.toUpperCase(Locale.ROOT), CLEAN.replace("\n", "\n\n,,\n"), CLEAN.replace("\n", ",,\n"),
                "# made by a buoy, at sea\n# units: m, UTC, C\n" + CLEAN + "# end\n", "Survey 2020\n\n" + CLEAN,
                "Survey,,\nExported,2020-06-01,\n" + CLEAN, "sep=;\n" + CLEAN.replace(',', ';'), "# " + CLEAN,
                "x,date,temp\nm,UTC,degree_C\n" + body, CLEAN.replace("-3", "−3"),
                CLEAN.replace("1234.5", "1.2345E+03"),
                "\"\"," + CLEAN.replaceAll("\n(?=.)", "\n7,"), CLEAN.replace("\n30", "\nx,date,temp\n30"),
                "A title\n3\nx\ndate\ntemp\n" + body.replace(',', ' ').replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)",
                        "$1/$2/$3"),
                CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"),
                CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$2/$3/$1"),
                CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3.$2.$1"), CLEAN.replace("T12:00:00Z", " 14:00+02:00"),
                CLEAN.replace("2020-04-13", "13-Apr-20")
                .replace("2020-04-14T12:00:00Z", "\"April 14, 2020 12:00 PM\""));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void anOrdinaryFileGivesTheCleanResult(String text) throws IOException {
        assertClean(file(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void soDoesAnyEncodingCompressedOrNot(String encoding) throws IOException {
        for (String mark : List.of("", encoding.startsWith("UTF") ? "\ufeff" : "")) {
            byte[] bytes = (mark + CLEAN.replace("temp", "température")).getBytes(encoding);
            boolean needsName = mark.isEmpty() && encoding.matches("UTF-(16|32).*");
            if (needsName) {
                assertRefused("name its encoding", () -> read(file(bytes), "x"));
            }
            ReadOptions options = new ReadOptions(needsName ? encoding : null, null, null, new double[0], null);
            for (byte[] content : List.of(bytes, Fixtures.gzip(bytes))) {
                assertArrayEquals(EXPECTED, read(file(content), options, "x", "date", "Température").numbers());
            }
        }
    }

    @Test
    void soDoesXz() throws IOException {
        assertArrayEquals(new double[] {2.5}, read(file(Base64.getDecoder().decode(
                "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAJeCx2CjEsMi41CgAAAFHKO0VRwB4LAAEiChUa4WcftvN9AQAAAAAEWVo=")), "v")
                .numbers()[0]);
    }

    @Test
    void soDoesAWorkbook() throws IOException {
        assertClean(Fixtures.workbook(folder.resolve("one.xlsx"), "Data"));
        Path two = Fixtures.workbook(folder.resolve("two.xlsx"), "May", "June");
        assertRefused("has tables on the sheets May, June", () -> read(two, "x"));
        assertRefused("the sheets May, June", () -> read(two, ReadOptions.NONE.withSheet("July"), "x"));
        assertEquals(3, read(two, new ReadOptions(null, null, null, new double[0], "June"), "x").size());
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() throws IOException {
        Path dates = file("date,v\n03/04/2020,1\n05/06/2020,2\n");
        assertRefused("line 2: date is '03/04/2020', which is ambiguous", () -> read(dates, "date"));
        assertRefused("dateOrder(mdy)", () -> read(dates, "date"));
        assertEquals(18325, read(dates, new ReadOptions(null, null, "mdy", new double[0], null), "date")
                .numbers()[0][0]);
        Path numbers = file("x\tv\n1\t1,234\n2\t5,678\n");
        assertRefused("decimal(", () -> read(numbers, "v"));
        assertEquals(1.234, read(numbers, new ReadOptions(null, "comma", null, new double[0], null), "v")
                .numbers()[0][0]);
    }

    @Test
    void aDateFarDownTheFileSettlesTheOrderOfAllBeforeIt() throws IOException {
        assertEquals(18355, read(file("date,v\n" + "03/04/2020,1\n".repeat(3000) + "13/04/2020,1\n"), "date")
                .numbers()[0][0]);
    }

    @Test
    void missingValuesAreSkippedAndCountedWithTheirLines() throws IOException {
        Table table = read(file("x,v\n1,\n2,NA\n3,5\n4,NaN\n5,-1\n6\n7,8\n"),
                new ReadOptions(null, null, null, new double[] {-1}, null), "x", "v");
        assertArrayEquals(new double[] {3, 7}, table.numbers()[0]);
        assertTrue(table.notes().get(0).endsWith("skipped 5 rows with a missing value (lines 2, 3, 5, 6, 7)."),
                table.notes().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"',
            value = {"x,v/1,2/3,4o/5,6/|line 3: v is '4o', which is not a finite number",
        "x,v/1,<2/3,4/5,6/|line 2: v is '<2'", "x,v/1,2/3,4,5/6,7/8,9/|line 3 has 3 fields", "x,v/1,2/3,1e999/|line 3",
        "x,w/1,2/|no column 'v'. It has x, w", "|is empty", "x,v/|no rows of numbers", "v,v/1,2/|2 columns named 'v'"})
    void aBadTableIsRefusedWithItsLineAndCause(String text, String cause) throws IOException {
        Path file = file(Objects.toString(text, "").replace('/', '\n'));
        assertRefused(cause, () -> read(file, "v"));
    }

    @Test
    void endlessLinesAndExpansionAreRefused() throws IOException {
        assertRefused("characters in one line", () -> read(file("x,v\n" + "1".repeat(2 * Limits.LINE_LENGTH)), "v"));
        assertRefused("line ends in a row", () -> read(file("\n".repeat(2 * Limits.LINE_ENDS)), "v"));
        byte[] member = Fixtures.gzip(("#".repeat(1 << 16) + "\n").repeat(256).getBytes(StandardCharsets.UTF_8));
        try (OutputStream out = Files.newOutputStream(folder.resolve("bomb.gz"))) {
            for (int i = 0; i < 30; i++) {
                out.write(member);
            }
        }
        assertRefused("decompressed bytes", () -> read(folder.resolve("bomb.gz"), "v"));
    }

    @Test
    void numbersAreReadToTheLastBit() throws IOException {
        Random random = new Random(1);
        List<String> texts = IntStream.range(0, 2000)
                .mapToObj(i -> Double.toString(Numbers.round(random.nextGaussian() * 1e3, 1 + i % 17))).toList();
        assertArrayEquals(texts.stream().mapToDouble(Double::parseDouble).toArray(),
                read(file("v\n" + String.join("\n", texts)), "v").numbers()[0]);
    }

    @Test
    void aDoubledTabIsAnEmptyCellAlsoWhereMostRowsHaveOne() throws IOException {
        assertArrayEquals(new double[] {11, 12, 13, 14},
                read(file("x\trobot\tv\n1\tada\t11\n2\t\t12\n3\t\t13\n4\t\t14\n"), "v").numbers()[0]);
    }
}
