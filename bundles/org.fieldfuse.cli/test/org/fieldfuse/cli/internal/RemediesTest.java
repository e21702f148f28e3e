package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Advice must help: each option that a refusal names is tried on the case that raises it. */
class RemediesTest extends CommandCase {
    private static final Pattern OPTION = Pattern.compile("(?<= )--[a-z-]+");

    @BeforeEach
    void writeCases() throws IOException {
        Map<String, String> files = Map.of("dates.csv", "x,y,date,v\n1,1,03/04/2020,1\n2,4,05/06/2020,2\n",
                "packed.csv", "lon,lat,v\n1100.5,4759.8,1\n1100.7,4759.9,2\n",
                "gaps.csv", "x,y,v\n1,1,1\n2,,2\n3,,3\n4,,4\n5,5,2\n", "huge.csv", "x,y,v\n1,1,1\n2,4,1e200\n3,2,2\n",
                "casts.csv", "x,y,depth,v\n1,1,1,1\n1,1,2,2\n1,1,3,3\n4,4,1,2\n4,4,2,3\n4,4,3,4\n",
                "unnamed.csv", "well,a,b,level\nMW-00,1,1,1\nMW-01,2,4,2\n");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Files.writeString(folder.resolve("wide.csv"), "x,y,v\n1,1,1\n2,4,2\n", StandardCharsets.UTF_16LE);
    }

    /** A remedy after a slash takes the place of the last two words of the case. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "%flagged.csv --at %flagged.csv|--where flag=1;--covariates flag;--ignore flag",
        "%analytes.csv --at %analytes.csv|--where analyte=chloride;--covariates analyte;--ignore analyte",
        "%two_depths.csv --value temp --at %two_depths.csv|--where depth=10;--covariates depth;--ignore depth",
        "%network_fix.csv --value v --ignore provider --at %network_fix.csv|--where accuracy=3;--covariates accuracy;"
                + "--ignore accuracy",
        "%zones.csv --value v --grid 2x2|--where zone=32;--ignore zone", "%soundings.csv --cell-size 5|--value depth",
        "@unnamed.csv --value level --grid 2x2|--inputs a,b;--join %wells-places.csv",
        "%wells.csv --inputs x,y --grid 2x2|--join %wells-places.csv",
        "%errors.csv --grid 2x2 --noise-column v_sd|/--sd-column v_sd",
        "%scaled_degrees.csv --cell-size 50|/--cell-size 50m", "@train.csv --cell-size 5m|--crs EPSG:3857",
        "%comma-text.xlsx --grid 2x2|--decimal comma;--decimal point",
        "@dates.csv --grid 2x2x2|--date-order dmy;--date-order mdy", "@packed.csv --grid 2x2|--planar;--geographic",
        "@wide.csv --grid 2x2|--encoding UTF-16LE", "@gaps.csv --grid 2x2|--outliers drop",
        "@huge.csv --grid 2x2|--missing 1e200", "@casts.csv --value v --grid 2x2|--inputs x,y --ignore depth",
        "@train.csv --grid 2x2 --to-crs EPSG:4326|--crs EPSG:3857",
        "%compound.gpkg --grid 2x2 --epsg 32631|/--to-crs EPSG:32631"})
    void eachOptionThatARefusalNamesMendsIt(String words, String remedies) {
        String command = "predict --out @map.csv --force" + GIVEN + " " + words;
        assertEquals(2, run(command), () -> err);
        String message = err.substring(err.indexOf("Error"));
        Set<String> named = OPTION.matcher(message).results().map(MatchResult::group).collect(Collectors.toSet());
        String without = command.replaceFirst(" \\S+ \\S+$", "");
        for (String remedy : remedies.split(";")) {
            boolean replaces = remedy.startsWith("/");
            String option = remedy.substring(replaces ? 1 : 0);
            assertTrue(message.contains(option.split(" ")[0]), message);
            named.removeAll(List.of(option.split(" ")));
            named.remove(replaces ? command.substring(without.length()).split(" ")[1] : "");
            succeed((replaces ? without : command) + " " + option);
        }
        assertEquals(Set.of(), named, message);
    }
}
