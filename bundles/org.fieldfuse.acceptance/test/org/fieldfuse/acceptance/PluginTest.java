package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

import org.junit.jupiter.api.Test;

class PluginTest extends ProductCase {
    /** Builds the sample under another name, with some edits by sed to its manifest and to its class. */
    private static String variant(String name, String manifestEdit, String classEdit) {
        return "rm -rf v; cp -R \"$SAMPLES/gibbs\" v; mkdir -p faulty\n"
                + "sed 's/org.example.gibbs;/org.example." + name + ";/; " + manifestEdit + "' v/MANIFEST.MF >v/M\n"
                + "sed 's/\"gibbs\"/\"" + name + "\"/; " + classEdit
                + "' v/src/org/example/gibbs/Gibbs.java >v/Gibbs.java\n"
                + "javac -cp \"$FIELDFUSE/plugins/*\" -d v/c v/Gibbs.java; jar cfm faulty/" + name
                + ".jar v/M -C v/c . -C v plugin.xml\n";
    }

    @Test
    void theTutorialBuildsChecksLearnsAndPredicts() throws Exception {
        Ending ending = shell("cp -R \"$SAMPLES/gibbs\" \"$SAMPLES/readings.csv\" .\n"
                + commandsOf("docs/covariances.md")).succeeded();
        assertTrue(ending.out().contains("gibbs (bundle org.example.gibbs) passed"), ending.out());
        assertTrue(ending.err().matches("(?s).*covariance: gibbs\\(variance=.*growth=.*"), ending.err());
        assertTrue(Arrays.stream(column(folder.resolve("map.csv"), "mean")).allMatch(mean -> mean > 14 && mean < 23));
        assertFalse(shell("fieldfuse covariances").succeeded().out().contains("gibbs"), "--plugins lasts for one run");
        assertTrue(shell("cp -R \"$FIELDFUSE\" copy; cp plugins/gibbs.jar copy/dropins; copy/fieldfuse covariances")
                .out().contains("gibbs("));
    }

    @Test
    void theThreeFilesThatTheManualShowsAreABundle() throws Exception {
        String page = Files.readString(CHECKOUT.resolve("docs/covariances.md"));
        for (Map.Entry<String, String> file : Map.of("java", "Cauchy.java", "manifest", "M", "xml", "plugin.xml")
                .entrySet()) {
            Files.writeString(folder.resolve(file.getValue()),
                    page.split("```" + file.getKey() + "\n")[1].split("```")[0]);
        }
        assertTrue(shell("javac -cp \"$FIELDFUSE/plugins/*\" -d c Cauchy.java; mkdir p; jar cfm p/c.jar M -C c . "
                + "plugin.xml; fieldfuse covariances --plugins p --check cauchy").succeeded().out().contains("passed"));
    }

    @Test
    void aReaderAWriterAndAPlacementPlugInAndTheirFailuresAreNamed() throws Exception {
        assertTrue(shell("cp -R \"$SAMPLES/formats\" .\n" + commandsOf("docs/plug-ins.md")).succeeded().err()
                .contains("support: 9 points, random"));
        List<String> map = Files.readAllLines(folder.resolve("map.xyz"));
        assertTrue(map.size() == 48 && map.get(0).startsWith("2.0 2.0 6."), map.toString());
        String predict = "fieldfuse predict --plugins plugins --grid 2 --inputs x --value ph ";
        assertEquals(new Ending(2, "", "Error: Bundle org.example.formats cannot write a.xyz: XYZ needs two inputs.\n"),
                shell(predict + "formats/survey.probe --quiet --out a.xyz"));
        Ending damaged = shell("sed 's/ph=6.5/ph=?/' formats/survey.probe >bad; " + predict + "bad --out a.csv");
        assertTrue(damaged.status() == 2 && damaged.err().contains("Bundle org.example.formats cannot read bad"),
                damaged.err());
    }

    @Test
    void eachFaultyBundleIsNamedAndTheRestKeepWorking() throws Exception {
        Ending listed = shell(variant("needy", "s/^Import-Package: /&org.absent.library,/", "")
                + variant("twin", "", "s/\"twin\"/\"matern32\"/") + variant("lost", "s/;singleton:=true//", "")
                + variant("broken", "", "s/return product;/return Double.NaN;/")
                + variant("thrower", "", "s/return product;/return x[9];/") + variant("sound", "", "")
                + "echo damaged >faulty/corrupt.jar; cp faulty/sound.jar faulty/sound2.jar; fieldfuse covariances "
                        + "--plugins faulty").succeeded();
        assertTrue(listed.out().contains("sound(") && listed.out().contains("matern32("));
        for (String warning : List.of("corrupt.jar .*corrupt",
                "org.example.needy .*missing dependency.*org.absent.library",
                "org.example.twin .*'matern32' is a duplicate", "org.example.lost contributes no covariance",
                "sound2.jar .*duplicate of bundle")) {
            assertTrue(Pattern.compile(warning).matcher(listed.err()).find(), warning + " is not in " + listed.err());
        }
        for (String id : List.of("broken", "thrower")) {
            Ending ending = shell(
                    "fieldfuse predict \"$SAMPLES/readings.csv\" --plugins faulty --grid 2x2 --out map.csv "
                            + "--covariance " + id);
            assertEquals(2, ending.status());
            assertTrue(ending.err().matches("(?s).*Error: The covariance \\w+ \\(bundle org.example." + id
                    + "\\) (returned NaN|threw).*"), ending.err());
        }
        assertEquals(2, shell("fieldfuse covariances --plugins faulty --check broken").status());
    }
}
