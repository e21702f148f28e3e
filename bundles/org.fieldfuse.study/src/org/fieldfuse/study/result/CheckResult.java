package org.fieldfuse.study.result;

import java.util.List;
import java.util.Map;

/**
 * A study that can be run, and what that will take, within a factor of a few.
 *
 * @param design what was given, learned or chosen, in lines for people
 * @param findings the readings that look wrong, and what is done with them
 * @param trials how many a run has
 * @param seconds the time of a run
 * @param bytes its memory at the peak
 */
public record CheckResult(Map<String, String> design, List<Finding> findings, long trials, double seconds,
        double bytes) {
}
