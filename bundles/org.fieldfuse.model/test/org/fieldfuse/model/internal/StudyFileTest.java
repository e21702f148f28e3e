package org.fieldfuse.model.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.InformativeRoute;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
    /** What a migration writes in another form. */
    private static final Set<String> MIGRATED = Set.of("formatVersion", "covariates", "dropOutliers", "limits",
            "offsets",
            "leftOutLines", "keptLines", "informative");

    @TempDir
    private Path folder;

    static String version1() throws IOException {
        return fixture("version-1");
    }

    private static String fixture(String name) throws IOException {
        try (InputStream in = StudyFileTest.class.getResourceAsStream("/" + name + ".fieldfuse")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private Study load(String text) throws IOException {
        return StudyFile.load(Files.writeString(folder.resolve("a.fieldfuse"), text));
    }

    private void assertRefused(String cause, String text) {
        String message = assertThrows(InputException.class, () -> load(text)).getMessage();
        assertTrue(message.contains(cause) && message.contains("a.fieldfuse"), message);
    }

    /** A released format's fixtures never change. If this fails, raise the format version and write a migration. */
    @ParameterizedTest
    @ValueSource(strings = {"version-1", "version-1-simulated", "version-1-balanced", "version-2", "version-3",
            "version-3-checks", "version-4", "version-5", "version-6"})
    void aReleasedFormatOpensWholeAndSavesTheSameAgain(String name) throws IOException {
        Study study = load(fixture(name));
        assertEquals(List.of(), StudyRules.validate(study));
        String saved = new String(StudyFile.bytes(study), StandardCharsets.UTF_8);
        assertTrue(EcoreUtil.equals(study, load(saved)));
        Pattern.compile("(\\w+)=\"[^\"]*\"|<(\\w+)>[^<\\n]+<").matcher(fixture(name)).results()
                .filter(part -> !MIGRATED.contains(Objects.requireNonNullElse(part.group(1), part.group(2))))
                .forEach(part -> assertTrue(saved.contains(part.group()), part.group()));
    }

    @Test
    void textsOfEarlierVersionsBecomeObjects() throws IOException {
        Study study = load(fixture("version-5").replace("limits=\"none\">", """
                limits="0:" dropOutliers="true"><covariates>soil:category=soil.tif</covariates>
                <covariates>dist</covariates><offsets>A=1.5</offsets>
                <leftOutLines>3</leftOutLines><leftOutAgents>B</leftOutAgents>""")
                .replace("<team/>", "<team><route xsi:type='fieldfuse:RandomWalkRoute' stride='0.5' "
                + "informative='true'/>"
                        + "</team>"));
        Checks checks = study.getChecks();
        assertEquals(List.of("soil:category=soil.tif", "dist"), Studies.covariates(study).stream()
                .map(CovariateSources::text).toList());
        assertEquals(List.of(Outliers.DROP, new ValueLimits(0, Double.POSITIVE_INFINITY), Map.of("A", 1.5),
                new LineRange("", 3, 3), new LineRange("", 17, 20), List.of("B")), List.of(checks.getOutliers(),
                        ValueLimits.of(study), Offsets.given(study), LineRange.of(checks.getLeftOut().get(0)),
                        LineRange.of(checks.getKept().get(0)), checks.getLeftOutAgents()));
        assertEquals(0.5, ((InformativeRoute) study.getTeam().getRoute()).getStride());
        assertEquals(Optional.of(ValueLimits.NONE), ValueLimits.given(load(fixture("version-5")).getChecks()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limits=\"0-100\">", "><offsets>A</offsets>", "><leftOutLines>three</leftOutLines>"})
    void aTextThatMadeNoSenseOpensAndIsNotValid(String text) throws IOException {
        assertEquals(1, StudyRules.validate(load(fixture("version-5").replace("limits=\"none\">", text))).size());
    }

    @Test
    void messagesOfVersion1BecomeExactOnes() throws IOException {
        Study study = load(version1().replace("<experiment", "<experiment messages=\"version-1\""));
        assertEquals(MessageFormat.EXACT, study.getLive().getMessages());
    }

    @Test
    void anUninstalledCovarianceAndOddNamesSurviveSaving() throws IOException {
        Study study = load(version1());
        study.getCovariance().setExpression("org.example.rare(warp=1.5:2)");
        study.setName("<a> & \"b\"\n𝜎");
        StudyFile.save(study, folder.resolve("b.fieldfuse"));
        assertTrue(EcoreUtil.equals(study, StudyFile.load(folder.resolve("b.fieldfuse"))));
    }

    @Test
    void whatCannotBeOpenedWholeIsRefusedWithItsCause() throws IOException {
        String good = version1();
        assertRefused("format version 7, from a newer FieldFuse",
                good.replace("formatVersion=\"1\"", "formatVersion=\"7\""));
        assertRefused("no valid formatVersion", good.replace("formatVersion=\"1\"", ""));
        assertRefused("is damaged", good.substring(0, good.length() / 2));
        assertRefused("'colour', which is no part of a study", good.replace("<domain", "<domain colour=\"red\""));
        assertRefused("'many' for repeats", good.replace("repeats=\"3\"", "repeats=\"many\""));
        assertRefused("its root element is html", "<html/>");
        assertRefused("twice", good.replace("<experiment", "<support/><experiment"));
    }

    @Test
    void nothingOutsideTheFileIsOpened() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "secret");
        String good = version1();
        assertRefused("has a DTD", good.replace("?>", "?><!DOCTYPE a [<!ENTITY e SYSTEM \"" + secret.toUri()
                + "\">]>"));
        assertRefused("external document", good.replace("<domain", "<domain href=\"" + secret.toUri() + "\""));
        assertRefused("external document",
                good.replace("<domain", "<domain xmlns:o=\"" + secret.toUri() + "\" xsi:type=\"o:A\""));
    }

    @Test
    void truncatedAndGarbledStudiesAreValidatedOrRefused() throws IOException {
        Random random = new Random(1);
        int opened = 0;
        for (int round = 0; round < 1500; round++) {
            StringBuilder text = new StringBuilder(version1());
            text.setLength(round % 10 == 0 ? 1 + random.nextInt(text.length()) : text.length());
            text.setCharAt(random.nextInt(text.length()), "09-e. x\"</".charAt(random.nextInt(10)));
            try {
                StudyRules.validate(new LocatedStudy(load(text.toString()), folder).study());
                opened++;
            } catch (InputException e) {
                assertTrue(e.getMessage().contains("a.fieldfuse"), e.getMessage());
            }
        }
        assertTrue(opened > 50 && opened < 1400, opened + " opened");
    }
}
