package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MapSettings;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Extents;
import org.fieldfuse.model.internal.Length;

/** The form that says which map a study wants, where a job is not told otherwise. */
final class MapFields {

    private MapFields() {
    }

    static List<Field> of(LocatedStudy located) {
        MapSettings map = located.study().getMap();
        return List.of(
                Field.text("Cell size", "Of square cells, such as 5 or 5m. Empty: none", Length.ofCells(map)
                .orElse(null),
                        MapFields::setCells),
                Field.numbers("Cells", "Or their number along each input", map.getGrid(),
                        (s, counts) -> place(s, counts).setGrid(counts)),
                SettingsFields.file(located, "Targets", "Or a file of places", map.getTargetsPath(),
                        (s, path) -> place(s, path).setTargetsPath(path)),
                Field.text("Map's extent", "Such as x=0:100, y=0:50. Empty: the domain", map.getExtents().stream()
                        .map(extent -> Extents.text(extent, located.study())).collect(Collectors.joining(", ")),
                        MapFields::setExtents),
                Field.text("Map's system", "Such as EPSG:3857. Empty: that of the readings", map.getSystem(),
                        (s, text) -> {
                            Optional.ofNullable(text).ifPresent(Crs::parse);
                            s.getMap().setSystem(text);
                        }),
                Field.text("Layers", "Such as mean, sd. Empty: the usual ones", String.join(", ", map.getLayers()),
                        (s, text) -> ECollections.setEList(s.getMap().getLayers(), CheckFields.split(text))),
                Field.numbers("Thresholds", "A layer gives the chance of exceeding each", map.getThresholds(),
                        (s, values) -> s.getMap().setThresholds(values)),
                Field.numbers("Quantiles", "Probabilities, such as 0.1 0.9", map.getQuantiles(),
                        (s, values) -> s.getMap().setQuantiles(values)));
    }

    /** One way of placing targets takes the place of the others. */
    private static MapSettings place(Study study, Object way) {
        MapSettings map = study.getMap();
        if (way != null) {
            map.setGrid(null);
            map.setCellSize(null);
            map.setTargetsPath(null);
        }
        return map;
    }

    private static void setCells(Study study, String text) {
        Optional<Length> length = Optional.ofNullable(text).map(typed -> Length.parse(typed, "The cell size"));
        place(study, text).setCellSize(length.map(Length::size).orElse(null));
        study.getMap().setCellUnit(length.map(Length::unit).orElse(LengthUnit.NONE));
    }

    private static void setExtents(Study study, String text) {
        ECollections.setEList(study.getMap().getExtents(), CheckFields.split(text).stream().map(entry -> {
            String[] parts = entry.split("=", 2);
            return Extents.parse(parts[0].strip(), parts.length < 2 ? "" : parts[1], study, study.getMap()
                    .getSystem() != null);
        }).toList());
    }
}
