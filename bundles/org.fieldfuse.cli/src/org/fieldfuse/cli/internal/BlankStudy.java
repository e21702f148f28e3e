package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.StudyBuilder;

/** Makes a study that has inputs and no data. */
final class BlankStudy {
    private BlankStudy() {
    }

    /**
     * The inputs are told from their names as a file's columns would be.
     *
     * @param ranges by input, FROM:TO
     * @param geographic null to tell that too
     */
    static LocatedStudy of(Map<String, String> ranges, String value, Boolean geographic) {
        Study corners = Studies.create();
        ranges.forEach((input, text) -> corners.getDomain().getInputs().add(Studies.input(input,
                text.matches("\\d{4}-\\d.*") ? InputKind.DATE : InputKind.PLAIN, null, null)));
        List<double[]> ends = TargetOptions.ranges(ranges, corners, false).stream()
                .map(range -> new double[] {range.getFrom(), range.getTo()}).toList();
        List<String> names = List.copyOf(ranges.keySet());
        StudyBuilder builder = StudyBuilder.fromArrays().column(value, new double[] {0, 1}).value(value)
                .inputs(names.toArray(String[]::new));
        IntStream.range(0, names.size()).forEach(d -> builder.column(names.get(d), ends.get(d)));
        Optional.ofNullable(geographic).ifPresent(builder::geographic);
        Study study = builder.build().study();
        ((FileData) study.getData()).getPaths().clear();
        for (Input input : study.getDomain().getInputs()) {
            int d = names.indexOf(input.getName());
            input.setKind(corners.getDomain().getInputs().get(d).getKind() == InputKind.DATE ? InputKind.DATE
                    : input.getKind());
            input.setLower(ends.get(d)[0]);
            input.setUpper(ends.get(d)[1]);
        }
        return new LocatedStudy(study, Path.of(""));
    }
}
