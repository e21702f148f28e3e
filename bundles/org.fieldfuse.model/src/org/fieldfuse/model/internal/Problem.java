package org.fieldfuse.model.internal;

import org.eclipse.emf.ecore.EObject;

/**
 * Something wrong with a study.
 *
 * @param element where to mend it
 * @param area the area concerned, or -1
 */
public record Problem(EObject element, int area, String message) {
}
