package org.fieldfuse.study.result;

import org.fieldfuse.model.LocatedStudy;

/**
 * The scores of a cross-validation.
 *
 * @param method the id of the method
 * @param accuracy over all folds
 * @param asRun the study with all that was learned or chosen written in
 */
public record ValidateResult(String method, Accuracy accuracy, LocatedStudy asRun) {
}
