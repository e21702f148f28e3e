package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.screening.Screening;

/** The readings that are no suspects so far, with their rows among all, and what sets them against each other. */
record Trusted(int[] rows, Dataset data, Optional<Screening> screening) {
    /** Of some readings that have the ledger's rows. */
    static Trusted of(Ledger ledger, Dataset all, Engine engine) {
        Dataset data = ledger.trusted(all);
        return new Trusted(ledger.trusted(), data, Screening.of(engine, data.space(), data.readings(),
                data.sample(0).roughUnits()));
    }

    int[] amongAll(int[] own) {
        return Arrays.stream(own).map(i -> rows[i]).toArray();
    }

    List<Screening.Contradiction> find(Function<Screening, List<Screening.Contradiction>> search) {
        return screening.map(search).orElse(List.of());
    }
}
