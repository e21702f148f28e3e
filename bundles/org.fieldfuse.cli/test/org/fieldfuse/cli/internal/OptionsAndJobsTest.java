package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.broker.Mosquitto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every option with every job. A pair works, or the manual's table has it and it is refused. */
class OptionsAndJobsTest extends CommandCase {
    private static final String RASTER = "--covariates elev=@elev.asc";
    private static final String TEAM = "agent @%1$s.fieldfuse --id r0 --state @%1$s --readings @train.csv --leave "
            + "--broker BROKER;watch @%1$s.fieldfuse --once --at @test.csv --out @%1$s.csv --broker BROKER";
    private static final Map<String, String> JOBS = Map.of(
            "`predict`", "predict @s.fieldfuse --at @test.csv --out @at.csv",
            "A grid", "predict @s.fieldfuse --cell-size 2 --out @grid.csv",
            "`validate`", "validate @s.fieldfuse --folds 2",
            "`run`", "run @s.fieldfuse --out @results",
            "`check`", "check @s.fieldfuse",
            "`plan`", "plan @s.fieldfuse --stations 2 --out @stations.csv",
            "A live team", "deploy @s.fieldfuse --out @team.fieldfuse;" + TEAM.formatted("team"),
            "A team that learns", "deploy @s.fieldfuse --learn 30 --out @learning.fieldfuse");

    static Stream<Arguments> options() {
        return Stream.of(new String[][] {
            {"--covariates depth", "A covariate with no raster"},
            {"--covariates soil", "A covariate with no raster"},
            {RASTER, "A covariate"},
            {RASTER + " --covariance matern32[x,y,elev]", "A covariate in the covariance"},
            {"--value heading --transform angle", "Directions"},
            {"--value heading --transform vector", "Directions"},
            {"--offsets auto", ""}, {"--limits 1.5:", ""}, {"--transform log", ""}, {"--noise-column doubt", ""},
            {"--mask @mask.geojson", ""}, {"--outliers drop --leave-out 3-5 --leave-out-agent r2", ""},
            {"--crs EPSG:3857", ""}, {"--mean linear --objective pitc", ""}, {"--method exact", ""},
            {"--areas 3 --support 12 --placement greedy", "Balanced areas"},
            {"--sd-column doubt --where day<2 --where soil=mud --ignore depth", ""},
            {"--join @robots.csv --covariates mass", "A covariate with no raster"}, {"--inputs x,y,day", ""}})
            .map(pair -> Arguments.of(pair[0], pair[1]));
    }

    @BeforeEach
    void writeFiles() throws IOException {
        Random random = new Random(2);
        for (String name : List.of("train.csv", "test.csv")) {
            Files.write(folder.resolve(name), Stream.concat(Stream.of("robot,x,y,day,depth,soil,doubt,heading,v"),
                    IntStream.range(0, 120).mapToObj(i -> row(i, random))).toList());
        }
        Files.writeString(folder.resolve("robots.csv"), "robot,mass\nr0,1.5\nr1,2.5\nr2,4\n");
        Files.writeString(folder.resolve("elev.asc"), "ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n"
                + "1.5 2.5 0.5 3.5\n2.2 0.1 1.9 2.8\n");
        Files.writeString(folder.resolve("mask.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[20,0],[20,10],[3,10],[0,0]]]}");
    }

    private static String row(int i, Random random) {
        double x = 20 * random.nextDouble();
        double y = 10 * random.nextDouble();
        double depth = random.nextDouble();
        double field = Math.sin(x / 3) * Math.cos(y / 3) + 0.1 * random.nextGaussian();
        return "r" + i % 3 + "," + x + "," + y + "," + i / 40 + "," + depth + "," + (i % 2 == 0 ? "mud" : "sand") + ","
                + 0.01 * random.nextDouble() + "," + (360 + 40 * field) % 360 + "," + (2 + field + 0.3 * depth);
    }

    /** A row of the table holds for an option whose kind starts with one of its own. */
    private static boolean isListed(String job, String kind) throws IOException {
        return Files.readString(Path.of(System.getProperty("fieldfuse.checkout"), "docs/command-line.md"))
                .split("## What does not go together")[1].split("\n## ")[0].lines().map(line -> line.split(" ?\\| ?"))
                .anyMatch(cells -> cells.length == 4 && kind.startsWith(cells[1]) && Stream.of(cells[2].split(", "))
                        .anyMatch(job::equalsIgnoreCase));
    }

    @ParameterizedTest
    @MethodSource("options")
    void eachJobTakesItOrTheManualSaysWhyNot(String option, String kind) throws IOException {
        assumeTrue(Mosquitto.program().isPresent(), "Mosquitto is not installed");
        String options = "@train.csv " + option.replace("=@", "=" + folder + "/") + Stream.of("--value v",
                "--inputs x,y").filter(usual -> !option.contains(usual.split(" ")[0])).map(usual -> " " + usual)
                .collect(Collectors.joining());
        succeed("predict " + options + " --at @test.csv --out @direct.csv");
        succeed("new " + options + " --out @s.fieldfuse");
        List<String> surprises = new ArrayList<>();
        try (Mosquitto server = new Mosquitto(folder, 0)) {
            for (Map.Entry<String, String> job : JOBS.entrySet()) {
                int status = Stream.of(job.getValue().replace("BROKER", server.url()).split(";")).mapToInt(this::run)
                        .filter(ending -> ending != 0).findFirst().orElse(0);
                if (status != (isListed(job.getKey(), kind) ? 2 : 0)) {
                    surprises.add(job.getKey() + " ended with " + status + ": " + err.replaceAll("(?s).*Error", ""));
                }
            }
        }
        assertEquals(List.of(), surprises, option);
        assertArrayEquals(column("direct.csv", "mean"), column("at.csv", "mean"), 1e-9, option);
        assertArrayEquals(column("direct.csv", "sd"), column("at.csv", "sd"), 1e-9, option);
    }
}
