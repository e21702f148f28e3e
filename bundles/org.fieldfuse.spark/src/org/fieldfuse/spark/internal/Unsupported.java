package org.fieldfuse.spark.internal;

import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.data.ValueScale;

/** What needs all readings in one process. It is refused, and never passed over in silence. */
final class Unsupported {
    private Unsupported() {
    }

    /** A column such as robot is taken for the agent unasked, so it alone must not stop a job. */
    static void poolPlainAgents(Study study, Progress progress) {
        if (study.getData() instanceof FileData data && data.getAgentColumn() != null
                && ColumnRoles.namesAgents(data.getAgentColumn()) && data.getTimeColumn() == null
                && data.getLeftOutAgents().isEmpty() && Offsets.given(study).isEmpty()
                && !data.getOffsets().contains(Offsets.AUTO)) {
            if (Offsets.areEstimated(study)) {
                progress.warn("The Spark job pools the agents in the column " + data.getAgentColumn() + ", and takes "
                        + "no offsets out. If they read differently, use 'fieldfuse predict'.");
            }
            data.setAgentColumn(null);
        }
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
