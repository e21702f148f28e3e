import java.nio.file.Path;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;

class CsvToGeoTiff {
    public static void main(String[] args) {
        var study = StudyBuilder.fromFiles(Path.of(args[0])).value(args[1]).build();
        new PredictJob(study).onCells(Double.parseDouble(args[2])).writeTo(Path.of(args[3])).run();
    }
}
