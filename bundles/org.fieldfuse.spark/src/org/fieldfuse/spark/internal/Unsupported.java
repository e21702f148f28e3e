package org.fieldfuse.spark.internal;

import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.data.ValueScale;

/** What predict can do only with all readings in one process. It is refused, and never passed over. */
final class Unsupported {
    private Unsupported() {
    }

    static void refuse(Study study, Method method) {
        if (!(study.getData() instanceof FileData data)) {
            throw new InputException("Spark maps readings from files, and this study simulates its field.");
        }
        refuse(!DirectFusion.suits(method), "use the method " + method.id(), "Choose one of " + Method.ALL.stream()
                .filter(DirectFusion::suits).map(Method::id).collect(Collectors.joining(", ")));
        refuse(data.getAgentColumn() != null, "tell agents apart", "Add --agent none to pool their readings");
        refuse(!data.getCovariates().isEmpty(), "use covariates", "Leave out --covariates");
        refuse(ValueScale.of(study).isLimited(), "keep a map within limits", "Leave out --limits");
        refuse(ValueScale.of(study).isAngle(), "map directions", "If the values are none, add --transform none");
        refuse(study.getCovariance().getObjective() == Objective.PITC, "learn by the objective pitc",
                "Leave out --objective");
    }

    private static void refuse(boolean isAsked, String what, String remedy) {
        if (isAsked) {
            throw new InputException("The Spark job cannot " + what + ". " + remedy
                    + ", or use 'fieldfuse predict' on a region.");
        }
    }
}
