package org.fieldfuse.study.result;

/**
 * One method's run on one setting.
 *
 * @param method the id of the method
 * @param repeat from 0
 * @param setting the swept values
 */
public record Trial(String method, int repeat, Setting setting) {
}
