package org.fieldfuse.study.result;

import java.util.List;
import java.util.Optional;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.model.LocatedStudy;

/**
 * A map, and how it was made.
 *
 * @param map in the units of the readings
 * @param method the id of the method
 * @param readings how many it was made from
 * @param accuracy if the targets had values
 * @param asRun the study with all that was learned or chosen written in
 * @param model what was learned
 * @param findings the readings that looked wrong, and what was done with them
 */
public record PredictResult(FieldMap map, String method, int readings, Optional<Accuracy> accuracy,
        LocatedStudy asRun,
        FittedModel model, List<Finding> findings) {
}
