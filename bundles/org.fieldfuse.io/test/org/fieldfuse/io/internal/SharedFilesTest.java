package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public samples beside the checkout, against the counts that their sources state. */
class SharedFilesTest {
    @ParameterizedTest
    @CsvSource({"heaton-satellite/train.csv.gz,temp,105569", "heaton-satellite/test.csv.gz,temp,42740",
        "sst-ersst-monthly/indian_ocean_2002-2015.csv.gz,date,291480",
                "sst-ersst-monthly/indian_ocean_2002-2015.nc,sst,291480",
        "sst-oisst-daily/indian_ocean_2018.csv.gz,sst,1075200", "sst-oisst-daily/indian_ocean_2018.nc,sst,1075200",
        "sst-oisst-daily/original/avhrr-only-v2.20180410.nc,sst,691150",
        "chlorophyll/modis_aqua_nw_mexico.csv.gz,chlor_a,50563",
        "chlorophyll/modis_aqua_61x81.csv,chlor_a,4941", "chlorophyll/occci_oahu_monthly_1998-2022.nc,chlor_a,82090",
        "robot-magnetic/runs_1-5_static.csv.gz,b_norm,43029", "robot-magnetic/runs_6-9_changed.csv.gz,b_norm,32998",
        "argo/argo2016.csv.gz,temp100,32436", "meuse/meuse.csv,zinc,155", "meuse/grid.csv,x,3103",
        "sic97/train.csv,rainfall,100",
        "sic97/test.csv,rainfall,367", "formats/erddap_tabledap_buoy.csv,time,10195",
        "formats/erddap_griddap_sst.csv,time,210",
        "formats/erddap_MWsstd1day.nc,sst,87220", "formats/oisst_2deg_packed_classic.nc,sst,11752",
        "formats/S20080012008031.L3m_MO_CHL_chlor_a_9km.nc,chlor_a,11", "formats/meuse_test.asc,x,9200",
        "formats/elev.tif,lon,8550",
        "formats/meuse.tif,x,9200", "formats/cluster.dat,Primary,140"})
    void eachLoadsWithItsCount(String name, String column, int count) {
        Path file = Path.of(System.getProperty("fieldfuse.checkout")).resolveSibling("shared/data/" + name);
        assumeTrue(Files.exists(file), "../shared/data is not there");
        assertEquals(count, Fixtures.read(file, column).size());
    }
}
