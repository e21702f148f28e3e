package org.fieldfuse.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Routes;

import picocli.CommandLine.Option;

/** The options that set or override a study's experiment. */
final class ExperimentOptions {
    @Option(names = "--repeats", paramLabel = "N", order = 50, description = "How many seeded repeats.")
    private Integer repeats;

    @Option(names = "--observations", paramLabel = "N,...", order = 51, description = "Readings to take; may be swept.")
    private String observations;

    @Option(names = "--agents", paramLabel = "N,...", order = 52, description = "The team's size; may be swept.")
    private String agents;

    @Option(names = "--length-scales", paramLabel = "L,...", order = 53, description = "Length-scales to sweep.")
    private String lengthScales;

    @Option(names = "--support-sizes", paramLabel = "N,...", order = 54, description = "Support sizes to sweep.")
    private String supportSizes;

    @Option(names = "--movement", split = ",", paramLabel = "NAME", order = 55,
            description = "stay, random-walk, lawnmower, patrol or informative: agents explore the data, and do not "
                    + "replay it. May be swept.")
    private List<String> movements = new ArrayList<>();

    @Option(names = "--failure-rate", paramLabel = "P", order = 56, description = "Of each agent, in each step.")
    private Double failureRate;

    @Option(names = "--replication", paramLabel = "R", order = 57, description = "How many agents hold each summary.")
    private Integer replication;

    @Option(names = "--loss", negatable = true, order = 58, description = "Measure and bound each transfer's loss.")
    private Boolean loss;

    void applyTo(Study study) {
        Experiment experiment = study.getExperiment();
        Optional.ofNullable(repeats).ifPresent(experiment::setRepeats);
        Optional.ofNullable(observations).map(Tuple::valueOf).ifPresent(experiment::setObservations);
        Optional.ofNullable(agents).map(Tuple::valueOf).ifPresent(experiment::setAgents);
        Optional.ofNullable(lengthScales).map(Tuple::valueOf).ifPresent(experiment::setLengthScales);
        Optional.ofNullable(supportSizes).map(Tuple::valueOf).ifPresent(experiment::setSupportSizes);
        Optional.ofNullable(failureRate).ifPresent(experiment::setFailureRate);
        Optional.ofNullable(replication).ifPresent(experiment::setReplication);
        Optional.ofNullable(loss).ifPresent(experiment::setMeasureLoss);
        if (!movements.isEmpty()) {
            ECollections.setEList(experiment.getMovements(), movements.size() > 1 ? movements : List.of());
        }
        if (movements.size() == 1) {
            study.getTeam().setRoute(Routes.create(movements.get(0)));
        }
    }
}
