package org.fieldfuse.study.internal.design;

import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * One field that is mapped: the value itself, or the cosine or the sine of a direction.
 *
 * @param modelled the readings, with those on a limit replaced by what they say of the field beyond it
 */
public record Component(Readings readings, Readings modelled, GaussianProcess prior) {
}
