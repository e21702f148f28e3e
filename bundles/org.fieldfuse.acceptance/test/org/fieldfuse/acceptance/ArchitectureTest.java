package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, checked on the built bundles. */
class ArchitectureTest extends ProductCase {
    private static final Path SITE = CHECKOUT.resolve("releng/product/target/repository");
    private static final List<String> WITH_API = List.of("covariance", "solver", "model", "io", "study", "mqtt");

    private static List<Path> jars(Path folder, String glob) throws IOException {
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
            List<Path> jars = new ArrayList<>();
            found.forEach(jars::add);
            return jars;
        }
    }

    /** The clauses of a header, which commas inside quotes do not part. */
    private static List<String> clauses(Path jar, String header) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Pattern.compile("([^,\"]|\"[^\"]*\")+").matcher(Objects.toString(file.getManifest()
                    .getMainAttributes().getValue(header), "")).results().map(clause -> clause.group()).toList();
        }
    }

    @Test
    void dependenciesHaveRangesAndInternalPackagesNameTheirFriends() throws IOException {
        List<Path> bundles = jars(SITE.resolve("plugins"), "org.fieldfuse.*.jar").stream()
                .filter(jar -> !jar.toString().matches(".*(wrapped|\\.source_).*")).toList();
        assertTrue(bundles.size() > 15);
        for (Path jar : bundles) {
            for (String header : List.of("Require-Bundle", "Import-Package", "Fragment-Host")) {
                clauses(jar, header).forEach(clause -> assertTrue(clause.matches(".*version=\"\\[.+,.+\\)\".*"),
                        clause));
            }
            clauses(jar, "Export-Package").forEach(clause -> assertTrue(
                    clause.contains(clause.contains(".internal") ? "x-friends" : "version="), clause));
        }
    }

    @Test
    void noPackageDependsOnItselfThroughOthers() throws Exception {
        Map<String, Set<String>> uses = new TreeMap<>();
        Pattern.compile("(org\\.fieldfuse\\S*) +-> (org\\.fieldfuse\\S*) ").matcher(shell("jdeps -verbose:package "
                + "--ignore-missing-deps -include 'org.fieldfuse.*' '" + SITE + "'/plugins/org.fieldfuse.*").succeeded()
                .out()).results().forEach(edge -> uses.computeIfAbsent(edge.group(1), name -> new TreeSet<>())
                        .add(edge.group(2)));
        // EMF's generated interfaces name their own implementation.
        assertTrue(uses.get("org.fieldfuse.model").remove("org.fieldfuse.model.internal.impl"));
        while (uses.keySet().removeIf(name -> uses.get(name).stream().noneMatch(uses::containsKey))) {
            uses.values().forEach(targets -> targets.retainAll(uses.keySet()));
        }
        assertEquals(Map.of(), uses, "these are in a cycle, or lead to one");
    }

    @Test
    void theSiteHasOurFeatureForEveryPlatformWithSources() throws IOException {
        try (JarFile feature = new JarFile(jars(SITE.resolve("features"), "org.fieldfuse.feature_*").get(0).toFile())) {
            List<String> plugins = Pattern.compile("<plugin\\s+id=\"(.*?)\"").matcher(new String(feature.getInputStream(
                    feature.getEntry("feature.xml")).readAllBytes(), StandardCharsets.UTF_8)).results()
                    .map(match -> match.group(1)).toList();
            assertTrue(plugins.stream().allMatch(id -> id.startsWith("org.fieldfuse.")), plugins.toString());
            for (String id : plugins) {
                assertEquals(1, jars(SITE.resolve("plugins"), id + "_*").size(), id);
            }
        }
        assertEquals(5, jars(SITE.resolve("plugins"), "org.fieldfuse.openblas.*.{x86_64,aarch64}_*").size());
        assertEquals(5, jars(SITE.resolve("plugins"), "org.eclipse.swt.*.{x86_64,aarch64}_*").size());
        for (String bundle : WITH_API) {
            assertEquals(1, jars(SITE.resolve("plugins"), "org.fieldfuse." + bundle + ".source_*").size(), bundle);
            assertEquals(1, jars(CHECKOUT.resolve("bundles/org.fieldfuse." + bundle + "/target"), "*-javadoc.jar")
                    .size(), bundle);
        }
    }

    @Test
    void theSampleTychoProjectBuildsAgainstTheSiteAndFailsPastItsThreshold() throws Exception {
        String build = "'" + System.getProperty("fieldfuse.maven") + "' -B -ntp -f tycho -Dtycho.localArtifacts=ignore "
                + "verify -Dfieldfuse.site='" + SITE.toUri() + "'";
        Ending passed = shell("cp -R \"$SAMPLES/tycho\" .; " + build);
        assertTrue(passed.status() == 0 && passed.out().contains("Tests run: 2, Failures: 0"), passed.out());
        Ending failed = shell(build + " -Dmost.rmse=0.05");
        assertTrue(failed.status() != 0 && failed.out().contains("which is above 0.05"), failed.out());
        assertTrue(shell(
                "mkdir p; cp tycho/org.example.cauchy/target/*SNAPSHOT.jar p; fieldfuse covariances --plugins p")
                .out().contains("cauchy("));
    }
}
