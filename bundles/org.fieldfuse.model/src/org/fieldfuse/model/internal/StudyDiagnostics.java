package org.fieldfuse.model.internal;

import java.nio.file.Path;
import java.util.List;

import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;

/** The rules of a study as EMF's diagnostics. The model's invariant calls this, and so its EValidator does. */
public final class StudyDiagnostics {
    private static final String SOURCE = "org.fieldfuse.model";

    private StudyDiagnostics() {
    }

    /** Adds an error for each problem, with the object to mend as its data. Returns whether there is none. */
    public static boolean validate(Study study, DiagnosticChain diagnostics) {
        // The rules need all parts of a study, and validation must not add any.
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        List<Problem> problems = StudyRules.validate(new LocatedStudy((Study) copies.copy(study), Path.of("")).study());
        for (Problem problem : diagnostics == null ? List.<Problem>of() : problems) {
            EObject element = copies.keySet().stream().filter(part -> copies.get(part) == problem.element())
                    .findFirst().orElse(study);
            diagnostics.add(new BasicDiagnostic(Diagnostic.ERROR, SOURCE, 0, problem.message(),
                    new Object[] {element}));
        }
        return problems.isEmpty();
    }
}
