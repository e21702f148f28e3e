package org.fieldfuse.study.result;

/**
 * One combination of the values that a study can sweep.
 *
 * @param agents the size of the team
 * @param observations how many readings it takes
 * @param lengthScale the first length-scale of the covariance
 * @param supportSize the number of support points in an area
 * @param movement that of the whole team if movements are swept, such as "informative"; otherwise empty
 */
public record Setting(int agents, int observations, double lengthScale, int supportSize, String movement) {
}
