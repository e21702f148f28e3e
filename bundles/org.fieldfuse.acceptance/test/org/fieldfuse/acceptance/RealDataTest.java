package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Accuracy on the public data beside the checkout. */
class RealDataTest extends ProductCase {
    private static final Path DATA = CHECKOUT.resolveSibling("shared/data");
    private static final String SATELLITE =
            "fieldfuse predict \"$DATA/heaton-satellite/train.csv.gz\" --planar --out map.csv "
            + "--at \"$DATA/heaton-satellite/test.csv.gz\"";

    @BeforeEach
    void needData() {
        assumeTrue(Files.isDirectory(DATA), "../shared/data is not there");
    }

    @Test
    void meuseMatchesSimpleKrigingByGstat() throws Exception {
        shell("fieldfuse predict \"$DATA/meuse/meuse.csv\" --value zinc --at \"$DATA/meuse/grid.csv\" --method exact "
                + "--transform log "
                + "--covariance 'matern12(variance=0.6,scale=400)' --noise 0.05 --mean 5.9 --out map.csv").succeeded();
        Path reference = DATA.resolve("meuse/reference_sk_exponential.csv");
        assertArrayEquals(column(reference, "pred"), column(folder.resolve("map.csv"), "log_mean"), 1e-6);
        assertArrayEquals(column(reference, "var"), Arrays.stream(column(folder.resolve("map.csv"), "log_sd"))
                .map(sd -> sd * sd).toArray(), 1e-6);
    }

    @Test
    void meuseMatchesOrdinaryKrigingByGstat() throws Exception {
        shell("fieldfuse predict \"$DATA/meuse/meuse.csv\" --value zinc --at \"$DATA/meuse/grid.csv\" --transform log "
                + "--covariance 'spherical(variance=0.59060780,scale=897.0209)' --noise 0.05066243 --mean constant "
                + "--out map.csv").succeeded();
        Path reference = DATA.resolve("meuse/reference_ok_spherical.csv");
        assertArrayEquals(column(reference, "pred"), column(folder.resolve("map.csv"), "log_mean"), 1e-6);
        assertArrayEquals(column(reference, "var"), Arrays.stream(column(folder.resolve("map.csv"), "log_sd"))
                .map(sd -> sd * sd).toArray(), 1e-6);
    }

    /** That of gstat on the square root of the distance has 0.3753. */
    @Test
    void theDistanceToTheRiverBeatsUniversalKriging() throws Exception {
        assertTrue(shell("fieldfuse validate \"$DATA/meuse/meuse.csv\" --value zinc --transform log --covariates dist "
                + "--scheme loo").succeeded().score("log_rmse") < 0.3753);
    }

    @Test
    void theSatelliteSetWithAGivenDesign() throws Exception {
        assertTrue(shell(SATELLITE
                + " --areas 25x15 --support 8x8 --noise 0.029 --mean linear --covariance 'matern32(variance=1.79,"
                + "scale=0.024:0.0159)+matern12(variance=2.16,scale=0.564:0.339)'").succeeded().score("rmse") <= 1.58);
    }

    @Test
    void theSatelliteSetWithNothingGiven() throws Exception {
        Ending ending = shell(SATELLITE).succeeded();
        assertTrue(ending.score("rmse") <= 1.58 && ending.score("crps") <= 0.83
                && ending.score("interval_score") <= 7.35, ending.out());
        assertEquals(0.95, ending.score("coverage"), 0.02);
    }

    /** The workbench's tests compare its map of the same files with the job's. */
    @ParameterizedTest
    @CsvSource({"meuse/meuse.csv,zinc,40", "heaton-satellite/train.csv.gz,temp,0.05"})
    void theTenLineProgramWritesTheMapOfTheCommandLine(String file, String value, String cell) throws Exception {
        shell(("java -cp \"$FIELDFUSE/plugins/*\" \"$SAMPLES/CsvToGeoTiff.java\" \"$DATA/%1$s\" %2$s %3$s a.tif\n"
                + "fieldfuse predict \"$DATA/%1$s\" --value %2$s --cell-size %3$s --out b.tif")
                .formatted(file, value, cell)).succeeded();
        assertEquals(-1, Files.mismatch(folder.resolve("a.tif"), folder.resolve("b.tif")));
    }

    @Test
    void theClassicsAreWithinFivePercentOfGstat() throws Exception {
        assertTrue(shell("fieldfuse predict \"$DATA/sic97/train.csv\" --at \"$DATA/sic97/test.csv\" --out map.csv")
                .succeeded()
                .score("rmse") <= 1.05 * 55.08);
        assertTrue(shell("fieldfuse validate \"$DATA/meuse/meuse.csv\" --value zinc --transform log --scheme loo")
                .succeeded()
                .score("log_rmse") <= 1.05 * 0.392);
    }
}
