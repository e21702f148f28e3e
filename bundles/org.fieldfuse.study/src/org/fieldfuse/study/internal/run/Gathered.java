package org.fieldfuse.study.internal.run;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.PreparedDesign;

/** What a team knows after one trial, with a map for each component of the value. */
record Gathered(PreparedDesign prepared, Itinerary itinerary, List<FusedMap> maps, Calibration calibration) {

    /** The journal follows the first component. */
    static Gathered of(PreparedDesign prepared, Method method, Itinerary itinerary, List<Survey> surveys,
            Calibration calibration, Journal journal) {
        return new Gathered(prepared, itinerary, IntStream.range(0, surveys.size()).mapToObj(c -> method.gather(
                surveys.get(c), c == 0 ? journal : Journal.brief(itinerary.agents()))).toList(), calibration);
    }

    PredictedValues predict(Readings targets) {
        return predict(targets, Journal.brief(itinerary.agents()));
    }

    PredictedValues predict(Readings targets, Journal journal) {
        return prepared.composed(itinerary.readings(), calibration, targets.points(), (c, part) -> prepared
                .predict(maps.get(c), targets, c == 0 ? journal : Journal.brief(itinerary.agents())));
    }
}
