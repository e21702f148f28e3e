package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.internal.settings.KnownRows;
import org.fieldfuse.study.result.Finding;

/**
 * The readings while they are checked, and what has been found among them. It gives each finding its treatment, as the
 * study asks. What has been found has no say in what is found next, even if it is kept.
 */
final class Ledger {
    private final CheckSettings settings;
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> assumed = new ArrayList<>();
    private final BitSet out = new BitSet();
    private Dataset data;
    private BitSet suspect = new BitSet();
    private BitSet wanted;
    /** The findings that the user has answered, which need no warning. */
    private final Set<Finding> answered = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The study names its files by these {@code paths}. */
    Ledger(CheckSettings settings, List<String> paths, Dataset data) {
        this.settings = settings;
        this.data = data;
        wanted = NamedRows.union(NamedRows.find(data.origins(), paths, settings.named().kept()));
    }

    /** With the suspects, and with those that were left out since it was last {@link #settle}d. */
    Dataset data() {
        return data;
    }

    /** The same rows, with other values or noises. */
    void replace(Dataset changed) {
        data = changed;
    }

    FindingTexts texts() {
        return new FindingTexts(data);
    }

    CheckSettings settings() {
        return settings;
    }

    /** Whether the user has taken a reading as true. */
    boolean isWanted(int row) {
        return wanted.get(row);
    }

    boolean isSuspect(int row) {
        return suspect.get(row);
    }

    /** The rows that are no suspects. */
    int[] trusted() {
        return IntStream.range(0, data.readings().size()).filter(row -> !suspect.get(row)).toArray();
    }

    /** Those of some readings, which have the same rows as these. */
    Dataset trusted(Dataset all) {
        return suspect.isEmpty() ? all : all.select(trusted());
    }

    /** Enters a finding, with the treatment that it gets unless the study asks for another. */
    void enter(Finding.Kind kind, Finding.Treatment treatment, int[] rows, Function<int[], String> text) {
        int[] kept = Arrays.stream(rows).filter(wanted::get).toArray();
        int[] others = Arrays.stream(rows).filter(row -> !wanted.get(row)).toArray();
        if (others.length > 0) {
            Finding.Treatment given = given(treatment);
            add(kind, given, others, text);
            Arrays.stream(others).filter(row -> given.leavesOut()).forEach(out::set);
        }
        if (kept.length > 0) {
            answered.add(add(kind, Finding.Treatment.KEPT, kept, text));
        }
        Arrays.stream(rows).forEach(suspect::set);
    }

    private Finding.Treatment given(Finding.Treatment needed) {
        return switch (settings.outliers()) {
            case AUTO -> needed;
            case KEEP -> Finding.Treatment.KEPT;
            case DROP -> needed == Finding.Treatment.WEIGHTED ? needed : Finding.Treatment.LEFT_OUT;
        };
    }

    /** Notes what the readings were taken to say, and the option that turns that off. */
    void assume(String what, String option) {
        assumed.add(what + " (" + option + " turns that off)");
    }

    /** Takes away the rows that are left out. The others get new numbers. */
    void settle() {
        if (out.isEmpty()) {
            return;
        }
        int[] rest = Folds.rest(out.stream().toArray(), data.readings().size());
        data = data.select(rest);
        suspect = among(suspect, rest);
        wanted = among(wanted, rest);
        out.clear();
    }

    /** The readings to use, with their findings. */
    Dataset close(Map<String, Double> offsets, List<Doubt> doubts, double addedNoise) {
        settle();
        List<String> warnings = findings.stream().filter(finding -> !answered.contains(finding))
                .sorted(Comparator.comparing(Finding::kind))
                .collect(Collectors.groupingBy(finding -> List.of(finding.kind(), finding.treatment()),
                        LinkedHashMap::new, Collectors.toList()))
                .values().stream().map(alike -> FindingTexts.warning(alike, data.origins())).toList();
        return data.with(new Findings(List.copyOf(findings), offsets, doubts, addedNoise, Account.of(findings, assumed),
                warnings, Optional.empty()));
    }

    private Finding add(Finding.Kind kind, Finding.Treatment treatment, int[] rows, Function<int[], String> text) {
        Finding finding = new Finding(kind, treatment, text.apply(rows), data.readings().points().select(rows).rows(),
                data.origins().known(rows).stream().map(KnownRows::rows).toList(),
                kind == Finding.Kind.STUCK || kind == Finding.Kind.OFF ? wholeAgent(rows) : Optional.empty());
        findings.add(finding);
        return finding;
    }

    /** The agent's name if the rows are all of its own. */
    private Optional<String> wholeAgent(int[] rows) {
        return data.table().column(AgentLog.class).filter(log -> {
            int[] agent = log.agent();
            return Arrays.stream(rows).allMatch(row -> agent[row] == agent[rows[0]])
                    && rows.length == Arrays.stream(agent).filter(other -> other == agent[rows[0]]).count();
        }).map(log -> log.names().get(log.agent()[rows[0]]));
    }

    private static BitSet among(BitSet rows, int[] rest) {
        BitSet moved = new BitSet();
        IntStream.range(0, rest.length).filter(i -> rows.get(rest[i])).forEach(moved::set);
        return moved;
    }
}

