package org.fieldfuse.study.internal.example;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LawnmowerRoute;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.UniformPlacement;

/** The paper's four experiments, each on a simulated field. {@link ExampleData} puts a file in its place. */
public enum Example {
    SIMULATED("Four agents in a 50 by 50 field, with length-scales from 1 to 20") {
        @Override
        void define(Study study) {
            field(study, "squared-exponential(variance=1,scale=10)", 0.01, 50, 50);
            inputs(study, input("x", 0, 50), input("y", 0, 50));
            layout(study, Studies.FACTORY.createStayRoute(), 4, 18, 2, 2);
            experiment(study, 30, List.of(Method.DDF, Method.LOCAL_PITC, Method.ASS, Method.FULL_PITC, Method.ASS_PLUS,
                    Method.EXACT), 100);
            study.getExperiment().setLengthScales(Tuple.of(IntStream.rangeClosed(1, 20).toArray()));
        }
    },
    OFFICE("Three robots patrol eight areas of a corridor") {
        @Override
        void define(Study study) {
            field(study, "squared-exponential(variance=1,scale=1.5)", 0.01, 192, 24);
            inputs(study, input("x", 0, 48), input("y", 0, 6));
            layout(study, Studies.FACTORY.createPatrolRoute(), 3, 64, 8, 1);
            experiment(study, 10, List.of(Method.ASS_PLUS, Method.ASS, Method.EAGER, Method.DDF_PLUS, Method.DDF,
                    Method.LOCAL_GP), 200, 400, 600, 800, 1000, 1200);
        }
    },
    PLANKTON("8 to 128 agents mow sixteen areas of a 61 by 81 field") {
        @Override
        void define(Study study) {
            field(study, "squared-exponential(variance=0.25,scale=6)", 0.0025, 61, 81);
            inputs(study, input("x", 0, 61), input("y", 0, 81));
            LawnmowerRoute route = Studies.FACTORY.createLawnmowerRoute();
            route.setLaps(2);
            layout(study, route, 32, 81, 4, 4);
            experiment(study, 3, List.of(Method.ASS_PLUS, Method.ASS, Method.DDF_PLUS, Method.DDF, Method.LOCAL_GP),
                    400, 800, 1235);
            study.getExperiment().setAgents(Tuple.of(8, 16, 32, 64, 128));
        }
    },
    OCEAN("64 agents in 32 areas and 64 intervals of time, with five inputs") {
        @Override
        void define(Study study) {
            field(study, "squared-exponential(variance=1,scale=0.7:0.7:0.5:0.6:1.5)", 0.01, 84, 68, 16, 4, 3);
            inputs(study, input("east", 0, 24), input("north", 0, 21), time("year", 16), time("season", 4),
                    time("month", 3));
            layout(study, Studies.FACTORY.createStayRoute(), 64, 324, 8, 4, 16, 4, 1);
            experiment(study, 1, List.of(Method.ASS_PLUS, Method.ASS, Method.DDF_PLUS, Method.DDF, Method.LOCAL_GP),
                    250_000);
            // Its hundred thousand transfers take many times longer to measure than to make.
            study.getExperiment().setMeasureLoss(false);
        }
    };

    private final String summary;

    Example(String summary) {
        this.summary = summary;
    }

    public static Example named(String id) {
        return Arrays.stream(values()).filter(example -> example.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("There is no example '" + id + "'. Choose one of "
                        + Arrays.stream(values()).map(Example::id).collect(Collectors.joining(", ")) + "."));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String summary() {
        return summary;
    }

    public Study create() {
        Study study = Studies.create();
        study.setName(id());
        study.setDescription(summary + ". The field is simulated, and is not the paper's data.");
        define(study);
        return study;
    }

    abstract void define(Study study);

    static void field(Study study, String covariance, double noise, int... lattice) {
        SimulatedData data = Studies.FACTORY.createSimulatedData();
        data.setLattice(Tuple.of(lattice));
        study.setData(data);
        study.getCovariance().setExpression(covariance);
        study.getCovariance().setNoise(noise);
        study.getCovariance().setMean("0");
    }

    static Input input(String name, double lower, double upper) {
        return Studies.input(name, InputKind.PLAIN, lower, upper);
    }

    /** With the whole numbers from 1 as its cell centres. */
    static Input time(String name, int count) {
        return Studies.input(name, InputKind.TIME, 0.5, count + 0.5);
    }

    static void inputs(Study study, Input... inputs) {
        study.getDomain().getInputs().addAll(List.of(inputs));
    }

    static void layout(Study study, Route route, int agents, int supportSize, int... areas) {
        study.getTeam().setRoute(route);
        study.getTeam().setSize(agents);
        study.getSupport().setSize(Tuple.of(supportSize));
        study.getSupport().setPlacement(UniformPlacement.ID);
        study.setAreas(Studies.grid(areas));
    }

    static void experiment(Study study, int repeats, List<Method> methods, int... observations) {
        Experiment experiment = study.getExperiment();
        experiment.setRepeats(repeats);
        methods.forEach(method -> experiment.getMethods().add(method.id()));
        experiment.setObservations(Tuple.of(observations));
        experiment.setBlend(false);
    }
}
