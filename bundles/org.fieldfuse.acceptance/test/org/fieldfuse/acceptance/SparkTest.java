package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

/** The job on Spark, through releng/spark, against predict. */
class SparkTest extends ProductCase {
    /** Starting Spark takes most of the time, which Java's second compiler only lengthens. */
    private static final String SPARK = "FIELDFUSE_OPTS=-XX:TieredStopAtLevel=1 FIELDFUSE_PRODUCT=\"$FIELDFUSE\" '"
            + CHECKOUT.resolve("releng/spark") + "' ";
    private static final String GIVEN = " --covariance 'matern32(variance=1,scale=300)' --noise 0.01 --mean 0";

    private final Random random = new Random(1);

    private void write(String name, String header, int rows, Supplier<String> row) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), Stream.concat(Stream.of(header), Stream.generate(row).limit(rows)).toList());
    }

    /** Runs both with the same options, and requires the same columns, numbers and scores. */
    private Ending same(String options, String forSpark) throws Exception {
        Ending alone = shell("fieldfuse predict " + options + " --out alone.csv").succeeded();
        Ending spark = shell(SPARK + "predict " + options + forSpark + " --out spark.csv").succeeded();
        String header = Files.readAllLines(folder.resolve("alone.csv")).get(0);
        assertEquals(header, Files.readAllLines(folder.resolve("spark.csv")).get(0));
        for (String name : header.split(",")) {
            assertArrayEquals(column(folder.resolve("alone.csv"), name), column(folder.resolve("spark.csv"), name),
                    1e-8, name);
        }
        assertEquals(alone.out(), spark.out());
        return spark;
    }

    @Test
    void theSatelliteSetWithAGivenDesign() throws Exception {
        assumeTrue(Files.isDirectory(CHECKOUT.resolveSibling("shared/data")), "../shared/data is not there");
        assertEquals(42_740, same("\"$DATA/heaton-satellite/train.csv.gz\" --at \"$DATA/heaton-satellite/test.csv.gz\" "
                + "--planar --areas 25x15 --support 8x8 --noise 0.029 --mean linear --covariance 'matern32("
                + "variance=1.79,scale=0.024:0.0159)+matern12(variance=2.16,scale=0.564:0.339)'", "").score("scored"));
    }

    /** The grid has two pieces, and the driver sees a third of the readings. */
    @Test
    void aFolderAcrossTheDateLineIsMaskedBlendedAndMappedInItsOwnUnits() throws Exception {
        for (String name : List.of("in/a.csv", "in/b.csv", "in/later/c.csv")) {
            write(name, "lon,lat,v,doubt", 2500, () -> {
                double east = 170 + 20 * random.nextDouble();
                double north = 10 * random.nextDouble();
                return (east > 180 ? east - 360 : east) + "," + north + "," + Math.exp(Math.sin(east / 2 + north / 3)
                        + 0.1 * random.nextGaussian()) + "," + 0.02 * random.nextDouble();
            });
        }
        Files.writeString(folder.resolve("in/_SUCCESS"), "done");
        Files.writeString(folder.resolve("in/b.csv"), "175,5,,0\n", StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("mask.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[170,0],[190,0],[190,10],[172,10],[170,0]]]}");
        String err = same("in --value v --noise-column doubt --transform log --mask mask.geojson --leave-out a.csv:2-9 "
                + "--areas 8x6 --support 24 --method joint-plus --blend --grid 400x360 --exceed 1.5 --layers mean,sd"
                + GIVEN, " --sample 2500").err();
        assertTrue(err.contains("b.csv: skipped 1 row with a missing value (line 2502)")
                && err.contains("outside the mask") && err.contains("on openblas, in 8 tiles"), err);
    }

    @Test
    void aSeriesOfNetCdfFilesBecomesAParquetFolder() throws Exception {
        for (int day = 1; day <= 6; day++) {
            int shift = day;
            String axis = IntStream.range(0, 24).mapToObj(String::valueOf).collect(Collectors.joining(","));
            Files.writeString(folder.resolve(day + ".cdl"), "netcdf a { dimensions: time=1; lat=24; lon=24; variables: "
                    + "double time(time); time:units=\"days since 2020-01-0" + day + "\"; float lat(lat); "
                    + "lat:units=\"degrees_north\"; float lon(lon); lon:units=\"degrees_east\"; float v(time,lat,lon); "
                    + "data: time=0.5; lat=" + axis + "; lon=" + axis + "; v=" + IntStream.range(0, 576)
                            .mapToObj(i -> String.valueOf((float) Math.sin(i % 24 / 4.0 + i / 24 / 5.0 + shift / 4.0)))
                            .collect(Collectors.joining(",")) + "; }");
        }
        String options = " days --areas 3x3x2 --support 27 --cell-size 3 --noise 0.01 --mean 0 "
                + "--covariance 'matern32(variance=1,scale=500:500:4)'";
        shell("mkdir days map.parquet; touch map.parquet/part-old map.parquet/_FIELDFUSE\n"
                + "for d in 1 2 3 4 5 6; do ncgen -o days/$d.nc $d.cdl; done\n"
                + "fieldfuse predict" + options + " --out alone.csv\n"
                + SPARK + "predict" + options + " --sample 2000 --out map.parquet; test ! -e map.parquet/part-old\n"
                + "test -z \"$(ls -A | grep '^.fieldfuse')\"").succeeded();
        // With no noise, a map of the folder gives back its values at its own places and times.
        Ending back = shell("fieldfuse predict map.parquet --inputs lon,lat,time --value mean --at alone.csv --noise 0 "
                + "--mean 0 --covariance 'matern12(variance=1,scale=1:1:0.01)' --out back.csv").succeeded();
        assertEquals(6 * 8 * 8, back.score("scored"));
        assertEquals(0, back.score("rmse"), 1e-8);
    }

    /** Blocks of one reading give the same sum however an area is cut. Half of the crowd stands on one spot. */
    @Test
    void aCrowdedAreaIsCutIntoParts() throws Exception {
        write("in/even.csv", "x,y,v", 4000, () -> 900 * random.nextDouble() + "," + 900 * random.nextDouble() + ","
                + random.nextGaussian());
        write("in/crowd.csv", "x,y,v", 230_000, () -> (random.nextBoolean() ? "50,50"
                : 200 * random.nextDouble() + "," + 200 * random.nextDouble()) + "," + random.nextGaussian());
        same("in --areas 3x3 --support 9 --block-limit 1 --method ass --grid 30x30 --mean 0 --noise 1 "
                + "--covariance 'matern12(variance=1,scale=300)'", "");
    }

    /** The waves are about twice as long as the spacing of an even sample of 4,000. The noise has an sd of 0.1. */
    @Test
    void fineDetailIsLearnedFromASample() throws Exception {
        Supplier<String> row = () -> {
            double x = 100 * random.nextDouble();
            double y = 100 * random.nextDouble();
            return x + "," + y + "," + (Math.sin(x / 9) + Math.sin(2.1 * x + y) * Math.cos(2.3 * y - x / 2)
                    + 0.1 * random.nextGaussian());
        };
        write("train.csv", "x,y,v", 60_000, row);
        write("at/a.csv", "x,y,v", 500, row);
        write("at/b.csv", "x,y,v", 500, row);
        Ending ending = shell(SPARK + "predict train.csv --at at --sample 4000 --out map.csv").succeeded();
        assertEquals(1000, ending.score("scored"));
        assertTrue(ending.score("rmse") < 0.14, ending.out());
        assertEquals(0.95, ending.score("coverage"), 0.025);
    }

    /** The driver sees a third of the readings. */
    @Test
    void covariatesOffsetsLimitsAndDirectionsScoreWithinOnePercentOfPredict() throws Exception {
        for (String name : List.of("train.csv", "test.csv")) {
            write(name, "robot,x,y,depth,v,heading", name.equals("test.csv") ? 2000 : 9000, () -> {
                double x = 100 * random.nextDouble();
                double y = 100 * random.nextDouble();
                double depth = random.nextDouble();
                int robot = name.equals("test.csv") ? 1 : random.nextInt(3);
                double v = Math.max(0, 1 + Math.sin(x / 9) * Math.cos(y / 12) + depth + 0.2 * random.nextGaussian());
                double heading = 9 * x + 30 * Math.sin(y / 8) + 360 + 5 * random.nextGaussian();
                return "r" + robot + "," + x + "," + y + "," + depth + "," + (v + robot) + "," + heading % 360;
            });
        }
        for (String options : List.of("--value v --covariates depth --offsets auto --limits 0:",
                "--value heading --transform vector")) {
            String command = "predict train.csv --inputs x,y --at test.csv " + options;
            double alone = shell("fieldfuse " + command + " --out alone.csv").succeeded().score("rmse");
            assertEquals(alone, shell(SPARK + command + " --sample 3000 --out spark.csv").succeeded().score("rmse"),
                    0.01 * alone, options);
        }
    }

    @Test
    void badInputIsNamedAndAnEarlierMapStays() throws Exception {
        write("in/a.csv", "x,y,v", 3000, () -> random.nextDouble() + "," + random.nextDouble() + ",1");
        shell("cp in/a.csv in/b.csv; echo 1,1,warm >>in/b.csv; echo earlier >map.csv; mkdir own.parquet; "
                + "echo mine >own.parquet/part-0.parquet").succeeded();
        Ending ending = shell(SPARK + "predict in --grid 3x3 --quiet --force --out map.csv");
        assertEquals(2, ending.status());
        assertTrue(ending.err().matches("Error: \\S*b.csv, line 3002: v is 'warm', which is not a finite number.*\n"),
                ending.err());
        assertEquals("earlier\n", Files.readString(folder.resolve("map.csv")));
        for (String taken : List.of("own.parquet", "map.csv")) {
            assertTrue(shell(SPARK + "predict in --grid 3x3 --out " + taken).err().contains("add --force"));
        }
    }

    @Test
    void aStudyAndItsPlugInReachTwoWorkers() throws Exception {
        int port = freePort();
        String options = " study.fieldfuse --plugins plugins --grid 20x12";
        Ending ending = shell("cp -R \"$SAMPLES/gibbs\" \"$SAMPLES/readings.csv\" .\n"
                + commandsOf("docs/covariances.md")
                + "fieldfuse new readings.csv --plugins plugins --covariance gibbs --areas 4x2 --support 16 "
                + "--method joint-plus --no-calibrate --out study.fieldfuse\n"
                + "fieldfuse predict" + options + " --out alone.tif\n"
                + SPARK + "cluster " + port + " >cluster.log & trap \"kill $!; wait\" EXIT\n"
                + "until grep -q Ready cluster.log; do kill -0 $!; sleep 0.2; done\n"
                + SPARK + "predict" + options + " --master spark://127.0.0.1:" + port + " --backend openblas "
                + "--out spark.tif\n"
                + "fieldfuse predict alone.tif --value mean --at spark.tif --noise 0 --mean 18 "
                + "--covariance 'matern12(variance=1,scale=0.01)' --out back.csv").succeeded();
        assertEquals(240, ending.score("scored"));
        assertEquals(0, ending.score("rmse"), 1e-5);
    }
}
