package org.fieldfuse.model.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFactory;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.WaypointRoute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRulesTest {
    @TempDir
    private Path folder;

    private Problem only(String words, Consumer<Study> damage) throws IOException {
        Study study = StudyFile.load(Files.writeString(folder.resolve("a.fieldfuse"), StudyFileTest.version1()));
        damage.accept(study);
        List<Problem> problems = StudyRules.validate(study);
        assertTrue(problems.size() == 1 && problems.get(0).message().contains(words), problems.toString());
        return problems.get(0);
    }

    @Test
    void overlappingAreasAreNamed() throws IOException {
        assertEquals(1, only("Areas 0 and 1 overlap. Move a border", study -> ((ListedAreas) study.getAreas())
                .getAreas().get(1)
                .setLower(Tuple.of(4, 0, 18000))).area());
    }

    @Test
    void anEmptySupportSetIsNamed() throws IOException {
        only("The support set of area 0 is empty. Add a point", study -> study.getSupport().getSets().get(0).getPoints()
                .clear());
    }

    @Test
    void aRouteOutsideTheDomainIsNamed() throws IOException {
        only("The route of agent drawn: waypoint 2 is outside the domain, at lon = 99",
                study -> ((WaypointRoute) study.getTeam()
                .getAgents().get(0).getRoute()).getWaypoints().set(1, Tuple.of(99, 1, 18001)));
    }

    @Test
    void theEValidatorHasTheRulesAndTheRequiredFeatures() throws IOException {
        Study study = StudyFile.load(Files.writeString(folder.resolve("a.fieldfuse"), StudyFileTest.version1()));
        assertEquals(Diagnostic.OK, Diagnostician.INSTANCE.validate(study).getSeverity());
        study.getCovariance().setNoise(-1.0);
        Diagnostic found = Diagnostician.INSTANCE.validate(study).getChildren().get(0);
        assertTrue(found.getMessage().contains("not negative"), found.getMessage());
        assertEquals(List.of(study.getCovariance()), found.getData());

        Study empty = StudyFactory.eINSTANCE.createStudy();
        String messages = Diagnostician.INSTANCE.validate(empty).getChildren().toString();
        assertTrue(messages.contains("required feature 'data'") && messages.contains("1 to 8 inputs"), messages);
        assertEquals(List.of(), empty.eContents());
    }

    @Test
    void otherFaultsSayWhatToChange() throws IOException {
        only("'rare' is not installed", study -> study.getCovariance().setExpression("rare"));
        only("not negative", study -> study.getCovariance().setNoise(-1.0));
        only("1 to 8 inputs", study -> IntStream.range(0, 6).forEach(i -> study.getDomain().getInputs()
                .add(Studies.input("x" + i, InputKind.PLAIN, null, null))));
        only("no method 'best'", study -> study.getExperiment().getMethods().add("best"));
        only("more than the limit of 100,000", study -> study.setAreas(Studies.grid(1000, 1000, 1)));
        only("more than the limit of 4,096", study -> study.getSupport().setSize(Tuple.of(5000)));
        only("Set the observations", study -> study.getExperiment().setObservations(null));
    }
}
