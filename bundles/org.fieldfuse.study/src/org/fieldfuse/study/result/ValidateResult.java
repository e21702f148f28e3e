package org.fieldfuse.study.result;

import java.util.List;

import org.fieldfuse.model.LocatedStudy;

/**
 * The scores of a cross-validation.
 *
 * @param method the id of the method
 * @param accuracy over all folds
 * @param asRun the study with all that was learned or chosen written in
 * @param model what was learned
 * @param findings the readings that looked wrong, and what was done with them
 */
public record ValidateResult(String method, Accuracy accuracy, LocatedStudy asRun, FittedModel model,
        List<Finding> findings) {
}
