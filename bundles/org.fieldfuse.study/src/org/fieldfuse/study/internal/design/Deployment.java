package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;

/** A study as a live team uses it: a design that no longer depends on any readings. */
public record Deployment(LocatedStudy located, PreparedDesign prepared, Fuser fuser) {
    /** Reads the study's data only if the study leaves something to be chosen from them. */
    public static Deployment of(LocatedStudy study, Engine engine) {
        StudyRules.require(study.study());
        refuseCovariates(study.study());
        boolean isOpen = dependsOnData(study);
        if (isOpen) {
            engine.progress().note("The study leaves choices to its data. With the file that 'fieldfuse deploy' "
                    + "writes, agents need no data and start at once.");
        }
        LocatedStudy fixed = isOpen ? fix(study, engine, prepared -> UndeployedMean.of(prepared.design().fit().mean(),
                prepared.data().readings(), prepared.data().space())) : study;
        Dataset blank = new DatasetLoader(fixed, engine).blank();
        PreparedDesign prepared = new Designer(fixed, blank, engine).prepare();
        return new Deployment(fixed, prepared, new Fuser(prepared.gp(), prepared.supports(), prepared.tolerance()));
    }

    /** A copy with all that is learned or chosen from the data written in, the fitted mean included. */
    public static LocatedStudy fix(LocatedStudy original, Engine engine) {
        refuseCovariates(original.study());
        return fix(original, engine, prepared -> prepared.gp().trend().asPlane());
    }

    private static LocatedStudy fix(LocatedStudy original, Engine engine, Function<PreparedDesign, Trend> mean) {
        Designer designer = Designer.of(original, engine);
        PreparedDesign prepared = designer.prepare();
        Design design = prepared.design();
        LocatedStudy located = designer.recorded(design);
        Study study = located.study();
        if (study.getData() instanceof FileData source && prepared.data().crs() != null && !prepared.data().crs()
                .text().isEmpty() && !prepared.data().crs().equals(Crs.WGS84)) {
            // Agents and watchers do not open the files that name it.
            source.setCrs(prepared.data().crs().text());
        }
        // Live agents never pool their readings.
        study.getExperiment().setPool(original.study().getExperiment().getPool());
        study.getCovariance().setMean(MeanRule.fixed(mean.apply(prepared)).toString());
        if (study.getAreas() instanceof BalancedAreas) {
            study.setAreas(Studies.listed(design.partition().areas()));
        }
        if (placesByData(study)) {
            study.getSupport().getSets().removeIf(set -> set.getArea() != Studies.COMMON);
            for (int area = 0; area < design.partition().size(); area++) {
                study.getSupport().getSets().add(Studies.support(area, prepared.supports().get(area)));
            }
        }
        return located;
    }

    /** Makes a study's live maps use a method. Agents always add their own readings, and a watcher has none. */
    public static void choose(String id, Study study) {
        Method method = Method.named(id);
        if (!method.transfers() || method.sharing() != Method.Sharing.LAZY) {
            throw new InputException("A live team's method is joint or ass, and cannot be " + id + ".");
        }
        study.getExperiment().getMethods().clear();
        study.getExperiment().getMethods().add(id);
    }

    private static void refuseCovariates(Study study) {
        if (!Studies.covariates(study).isEmpty()) {
            throw new InputException("A live team cannot use covariates, since its readings and messages carry none. "
                    + "Take them out of the study.");
        }
    }

    /** That of a watcher's maps: joint if the first of the study's methods is, and otherwise the paper's. */
    public Method method() {
        return Method.first(study().getExperiment().getMethods())
                .filter(first -> first.hearing() == Method.Hearing.JOINTLY).isPresent() ? Method.JOINT : Method.ASS;
    }

    public Study study() {
        return located.study();
    }

    /** The inputs, the domain and the mask, with no readings. */
    public Dataset data() {
        return prepared.data();
    }

    public Partition partition() {
        return prepared.design().partition();
    }

    /** The map of some summaries, and of the blocks that the one who predicts has kept. */
    public FusedMap fuse(List<SummaryPacket> packets, List<KeptBlock> kept) {
        return fuser.fuse(new Exchange(packets.stream().map(packet -> new Message.Share(0, packet)).toList(), kept,
                new int[0]), method().hearing());
    }

    private static boolean dependsOnData(LocatedStudy located) {
        Study study = located.study();

        MeanRule mean = Studies.mean(study);
        return Studies.bounds(study).isEmpty() || !Studies.isPriorGiven(study) || mean.kind() != MeanRule.Kind.FIXED
                || study.getAreas() == null
                || study.getAreas() instanceof BalancedAreas || placesByData(study);
    }

    /** Only a uniform placement ignores the readings, and it too follows their moments along time. */
    private static boolean placesByData(Study study) {
        SupportDesign support = study.getSupport();
        double areas = study.getAreas() instanceof GridAreas grid ? grid.getCounts().product()
                : ((ListedAreas) study.getAreas()).getAreas().size();
        List<AreaSupport> sets = support.getSets().stream().filter(set -> set.getArea() != Studies.COMMON).toList();
        if (sets.stream().filter(set -> set.getSize() == null).count() == areas) {
            return false;
        }
        return support.getSize() == null || Studies.space(study).axes().stream().anyMatch(Axis::isTime)
                || Stream.concat(Stream.of(support.getPlacement()), sets.stream().map(AreaSupport::getPlacement))
                        .anyMatch(placement -> placement != null && !placement.equals(UniformPlacement.ID));
    }
}
