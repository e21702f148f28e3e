package org.fieldfuse.study.internal.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.StudyCase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EditTest extends StudyCase {
    private StudyDocument document;
    private DesignResolver resolver;

    @BeforeEach
    void open() {
        document = new StudyDocument(small());
        resolver = new DesignResolver(engine, () -> { });
    }

    private ResolvedDesign resolved() {
        return resolver.resolve(document.located().copy());
    }

    private void edit(Edit edit) {
        ResolvedDesign resolved = resolved();
        document.edit("Edit", study -> edit.apply(study, resolved));
    }

    private List<String> problems() {
        return StudyRules.validate(document.study()).stream().map(Problem::message)
                .toList();
    }

    @Test
    void aChangeOfNothingAndAFailedOneLeaveNoStep() {
        document.edit("Nothing", study -> study.setName(study.getName()));
        assertThrows(InputException.class, () -> edit((study, resolved) -> {
            study.setName("half done");
            AreaEdits.merge(study, resolved, new int[] {0, 3});
        }));
        assertThrows(InputException.class, () -> document.edit("Unsaveable", study -> study.setName("\u0001")));
        assertNull(document.undoLabel());
        assertEquals("simulated", document.study().getName());
    }

    @Test
    void randomEditsKeepAreasApartAndUndoAndRedoExactly() {
        Random random = new Random(1);
        List<byte[]> states = new ArrayList<>(List.of(StudyFile.bytes(document.study())));
        for (int round = 0; round < 80; round++) {
            int area = random.nextInt(resolved().partition().size());
            int input = random.nextInt(2);
            double[] centre = resolved().partition().area(area).centre();
            Edit edit = List.<Edit>of((study, resolved) -> AreaEdits.split(study, resolved, area, input, centre[input]),
                    (study, resolved) -> AreaEdits.merge(study, resolved, resolved.partition()
                            .touching(resolved.partition().area(area))),
                    (study, resolved) -> AreaEdits.moveBorder(study, resolved, new Border(area, input, true),
                    centre[input],
                            random.nextBoolean()),
                    (study, resolved) -> SupportEdits.add(study, resolved, area, centre),
                    Edit.delete(List.of(new Element.OfArea(area)))).get(random.nextInt(round % 9 == 0 ? 5 : 4));
            try {
                edit(edit);
                states.add(StudyFile.bytes(document.study()));
            } catch (InputException e) {
                assertArrayEquals(states.get(states.size() - 1), StudyFile.bytes(document.study()));
            }
            assertTrue(problems().stream().allMatch(problem -> problem.contains("is empty")), problems().toString());
        }
        assertTrue(states.size() > 40);
        for (int step = states.size() - 2; step >= 0; step--) {
            document.undo();
            assertArrayEquals(states.get(step), StudyFile.bytes(document.study()));
        }
        assertFalse(document.isDirty());
        states.stream().skip(1).forEach(state -> {
            document.redo();
            assertArrayEquals(state, StudyFile.bytes(document.study()));
        });
    }

    @Test
    void pointsSetByHandFollowTheirAreaWhenNumbersChange() {
        edit((study, resolved) -> SupportEdits.add(study, resolved, 3, new double[] {40, 40}));
        edit(Edit.delete(List.of(new Element.OfArea(1))));
        assertEquals(List.of(18, 18, 19), resolved().supports().stream().map(Points::size).toList());
    }

    @Test
    void anInvalidStudyIsStillDrawn() {
        edit(Edit.delete(IntStream.range(0, 18).<Element>mapToObj(i -> new Element.OfPoint(2, i)).toList()));
        assertEquals(1, problems().size());
        assertEquals(0, resolved().supports().get(2).size());
    }

    @Test
    void aPointLowersTheUnexplainedVarianceAndTheExpectedLoss() {
        Slice slice = Slice.of(resolved().data());
        DoubleSupplier left = () -> Backdrop.unexplained(resolved(), slice, resolved().data().domain(), 50, 50)
                .at(2.5, 2.5);
        double before = left.getAsDouble();
        AreaEstimate estimate = AreaEstimate.of(resolved(), 0);
        edit((study, resolved) -> SupportEdits.add(study, resolved, 0, new double[] {2.5, 2.5}));
        assertTrue(left.getAsDouble() < before / 100);
        edit((study, resolved) -> SupportEdits.apply(study, resolved, new int[] {0}, resolved.rule().withSize(49)));
        assertEquals(Set.of(1, 2, 3), estimate.losses().keySet());
        assertEquals(25, estimate.readings());
        assertTrue(AreaEstimate.of(resolved(), 0).losses().get(1) < estimate.losses().get(1) / 3);
    }

    @Test
    void everyFieldTakesItsOwnTextBackWithoutChangingWhatItShows() {
        edit(TeamEdits::addAgent);
        edit((study, resolved) -> TeamEdits.addWaypoint(study, resolved, 0, 0, new double[] {1, 2}));
        Supplier<List<Field>> all = () -> Stream.concat(SettingsFields.of(document.located(), List.of()).values()
                .stream(),
                Stream.of(Element.Part.AREAS, Element.Part.TEAM, new Element.OfArea(1), new Element.OfPoint(0, 3),
                        new Element.OfAgent(0),
                        new Element.OfWaypoint(0, 0)).map(new ElementFields(document.study(), resolved())::of))
                .flatMap(List::stream).filter(field -> field.setter() != null && !field.label().equals("Term 1"))
                .toList();
        List<String> before = all.get().stream().map(Field::text).toList();
        all.get().stream().filter(field -> !field.text().isEmpty())
                .forEach(field -> edit(field.setter().apply(field.text())));
        assertEquals(before, all.get().stream().map(Field::text).toList());
    }

    @Test
    void theOutlineAndItsPropertiesComeFromTheEditBundle() {
        List<Element> roots = new ModelItems(document.study()).roots();
        assertEquals(List.of("Simulated Data 20 20", "Domain", "Covariance Settings squared-exponential(variance=1,"
                + "scale=10)", "Areas", "Team", "Experiment"),
                roots.stream().map(root -> root.label(document.study())).toList());
        Function<String, Field> field = label -> new ElementFields(document.study(), null).of(roots.get(5)).stream()
                .filter(each -> each.label().equals(label)).findFirst().orElseThrow();
        assertEquals("How often each setting is run.", field.apply("Repeats").hint());
        edit(field.apply("Repeats").setter().apply("7"));
        edit(field.apply("Methods").setter().apply("ass; ddf"));
        assertEquals(List.of(7, List.of("ass", "ddf")), List.of(document.study().getExperiment().getRepeats(),
                document.study().getExperiment().getMethods()));
        for (String label : List.of("Repeats", "Tolerance", "Observations")) {
            assertThrows(InputException.class, () -> edit(field.apply(label).setter().apply("many")), label);
        }
    }

    @Test
    void covarianceFieldsComeFromTheFamily() {
        BiConsumer<String, String> type = (label, text) -> edit(CovarianceFields.of(document.located()).stream()
                .filter(field -> field.label().equals(label)).findFirst().orElseThrow().setter().apply(text));
        type.accept("Term 1 scale", "3 4");
        document.edit("Add", study -> study.getCovariance().setExpression(study.getCovariance().getExpression()
                + "+periodic(variance=1,period=9,smoothness=1)"));
        type.accept("Term 2 smoothness", "0.5");
        assertEquals("squared-exponential(variance=1,scale=3:4)+periodic(variance=1,period=9,smoothness=0.5)",
                document.study().getCovariance().getExpression());
    }

    private Field setting(String label) {
        return SettingsFields.of(document.located(), resolver.columns()).values().stream().flatMap(List::stream)
                .filter(field -> field.label().equals(label)).findFirst().orElseThrow();
    }

    private void openLog() throws IOException {
        document = new StudyDocument(ofText("who,x,y,v,w\n" + IntStream.range(0, 40)
                .mapToObj(i -> "r" + i % 2 + "," + i + "," + i % 7 + "," + Math.sin(i) + ",1\n")
                .collect(Collectors.joining()), roles -> roles.value("v").agent("who")));
        document.edit("Grid", study -> study.setAreas(Studies.grid(4, 1)));
    }

    @Test
    void anImpossibleShareIsRefusedAndColumnsComeFromTheFile() throws IOException {
        openLog();
        assertTrue(assertThrows(InputException.class, () -> edit(setting("Share held out").setter().apply("1.5")))
                .getMessage().contains("from 0 to below 1"));
        assertEquals("0.1", setting("Share held out").text());
        assertEquals(List.of("x", "y", "v", "w"), setting("Value column").choices());
        assertTrue(setting("Agent column").choices().contains("who"));
    }

    @Test
    void deletingAnAreaReportsItsReadingsAndNamesStayWithTheirAreas() throws IOException {
        openLog();
        edit((study, design) -> AreaEdits.name(study, design, 3, "East"));
        assertEquals(List.of(), resolver.problems());
        edit(Edit.delete(List.of(new Element.OfArea(1))));
        edit((study, design) -> AreaEdits.split(study, design, 0, 1, 3));
        assertEquals(List.of("Area 1", "Area 2: East", "Area 3"), IntStream.range(1, 4)
                .mapToObj(area -> new Element.OfArea(area).label(document.study())).toList());
        resolved();
        assertTrue(resolver.problems().get(0).message().startsWith("No area holds 10 readings"),
                resolver.problems().toString());
    }

    @Test
    void copiedPointsArePastedIntoTheSelectedAreaOrWhereTheyLie() {
        String text = PointClipboard.copy(document.study(), resolved(), List.of(new Element.OfPoint(0, 7)));
        double[] original = resolved().supports().get(0).point(7);
        assertArrayEquals(original, Tuple.valueOf(text).doubles());
        edit(PointClipboard.paste("3\t4\n", List.of(new Element.OfArea(3))));
        assertArrayEquals(new double[] {28, 29}, resolved().supports().get(3).point(18));
        edit(PointClipboard.paste("1\t2\n40, 3\n", List.of()));
        assertEquals(List.of(19, 19, 18, 19), resolved().supports().stream().map(Points::size).toList());
        assertThrows(InputException.class, () -> edit(PointClipboard.paste("zinc", List.of())));
    }

    @Test
    void savingElsewhereAndMovingTheDataBothKeepTheLink() throws IOException {
        document = new StudyDocument(ofText("x,v\n1,2\n2,3\n", roles -> roles));
        Path inner = Files.createDirectory(folder.resolve("inner"));
        document.save(inner.resolve("a.fieldfuse"));
        assertEquals(List.of("../readings.csv"), ((FileData) document.study().getData()).getPaths());
        Path moved = Files.move(folder.resolve("readings.csv"), inner.resolve("renamed.csv"));
        LocatedStudy reopened = LocatedStudy.load(inner.resolve("a.fieldfuse"));
        assertTrue(MissingFiles.first(reopened).isPresent());
        MissingFiles.relocate(reopened, moved);
        assertEquals(List.of(moved), reopened.files());
    }
}
