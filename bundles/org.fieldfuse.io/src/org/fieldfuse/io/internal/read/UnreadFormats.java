package org.fieldfuse.io.internal.read;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

/** Names the formats that people bring and that are not read, each with a way to convert it. */
final class UnreadFormats {
    private static final String AS_TABLE = "Save it as xlsx or CSV";
    private static final String BY_OGR = "Convert it, as with ogr2ogr points.gpkg FILE";
    private static final String BY_GDAL = "Convert it, as with gdal_translate FILE grid.tif";
    private static final String AS_CSV = "Export its readings as CSV";
    private static final List<Format> BY_START = List.of(new Format("\u00d0\u00cf\u0011\u00e0",
            "an old Excel workbook, or one with a password", AS_TABLE),
            new Format("GRIB[^ ,;\t\\w]", "a GRIB file", "Convert it, as with cdo -f nc copy FILE grid.nc"),
                    new Format("BUFR[^ ,;\t\\w]", "a BUFR file", "Export it, as bufr_dump does"),
            new Format("\u000e\u0003\u0013\u0001", "an HDF4 file", BY_GDAL), new Format("EHFA_HEADER",
                    "an ERDAS image", BY_GDAL), new Format("DS[ABR][AB]\\W", "a Surfer grid", BY_GDAL),
            new Format("\u0089PNG|\u00ff\u00d8\u00ff|GIF8|\0\0\0\fjP", "a picture", BY_GDAL), new Format("%PDF",
                    "a PDF document", AS_CSV),
            new Format("\u0089MCAP|#ROSBAG", "a ROS bag", "Write a topic as CSV, as rostopic echo -p does"),
                    new Format("ULog\1", "a PX4 log", "Convert it with ulog2csv"),
            new Format("MATLAB \\d", "a MATLAB file", "Save it with writetable"), new Format("\u0093NUMPY",
                    "a NumPy array", "Save it with numpy.savetxt"),
            new Format("RD[XA]\\d\n|X\n\0\0", "an R data file", "Save it with write.csv"), new Format("ARROW1|FEA1",
                    "an Arrow file", "Save it as Parquet"),
            new Format("LASF", "a LAS point cloud", "Convert it, as with pdal translate FILE points.csv"),
                    new Format("fgb\3", "a FlatGeobuf file", BY_OGR),
            new Format("BZh\\d1AY|7z\u00bc\u00af|Rar!|\\(\u00b5/\u00fd", "an archive", "Unpack it first"),
            new Format(".*<kml[\\s>]", "a KML file", BY_OGR), new Format("\\W{0,3}\\s*<(\\?xml|!DOCTYPE|html)",
                    "an XML or HTML document", AS_CSV),
                    new Format("netcdf \\S+ \\{", "the text of a NetCDF file", "Convert it with ncgen"));

    private record Format(String start, String name, String remedy) {
        InputException refusal(Path file) {
            return new InputException(file + " is " + name + ", which FieldFuse does not read. " + remedy + ".");
        }
    }

    private UnreadFormats() {
    }

    /** Fails for a file that is no table of text. */
    static void refuse(OfferedFile file) {
        Optional<Format> known = BY_START.stream().filter(format -> Pattern.compile(format.start, Pattern.DOTALL)
                .matcher(file.head()).lookingAt()).findFirst();
        byte[] head = file.head().getBytes(StandardCharsets.ISO_8859_1);
        String text = new String(head, FileErrors.reading(file.path(), "readable", () -> TextInput.charset(file.path(),
                file.options())));
        if (known.isPresent() || text.replaceAll("\0+$", "").chars().filter(c -> c < ' '
                && "\t\n\r\f\u001a".indexOf(c) < 0).count() > 2) {
            throw known.orElse(new Format("", "in a binary format", AS_CSV + ", or for a shapefile give the "
                    + ".shp. If it is text, name its encoding, as with " + Remedy.ENCODING.as("UTF-16LE")))
                    .refusal(file.path());
        }
    }

    /** Fails for a document that only looks like a zip archive. */
    static void refuseArchive(Path file, List<String> names) {
        Stream.of(new Format("content.xml", "an OpenDocument file", AS_TABLE), new Format("xl/workbook.bin",
                "a binary Excel workbook", AS_TABLE),
                new Format("word/document.xml", "a Word document", AS_CSV), new Format("doc.kml", "a KMZ file", BY_OGR))
                .filter(format -> names.contains(format.start)).findFirst().ifPresent(format -> {
                    throw format.refusal(file);
                });
    }
}
