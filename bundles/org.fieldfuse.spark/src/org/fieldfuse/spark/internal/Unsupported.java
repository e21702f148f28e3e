package org.fieldfuse.spark.internal;

import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Objective;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.settings.Settings;

/** What needs all readings in one process. It is refused, and never passed over in silence. */
final class Unsupported {
    private Unsupported() {
    }

    static void refuse(Settings settings) {
        if (!(settings.study().getData() instanceof FileData)) {
            throw new InputException("Spark maps readings from files, and this study simulates its field.");
        }
        Method.first(settings.study().getExperiment().getMethods()).ifPresent(method -> refuse(!DirectFusion
                .suits(method), "use the method " + method.id(), "Choose one of " + Method.ALL.stream()
                        .filter(DirectFusion::suits).map(Method::id).collect(Collectors.joining(", "))));
        refuse(settings.prior().objective() == Objective.PITC, "learn by the objective pitc", "Leave out --objective");
    }

    private static void refuse(boolean isAsked, String what, String remedy) {
        if (isAsked) {
            throw new InputException("The Spark job cannot " + what + ". " + remedy
                    + ", or use 'fieldfuse predict' on a region.");
        }
    }
}
