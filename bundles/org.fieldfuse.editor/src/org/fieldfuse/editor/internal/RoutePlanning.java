package org.fieldfuse.editor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.PlanJob;
import org.fieldfuse.study.internal.edit.PlannedRoutes;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.plan.Regions;
import org.fieldfuse.study.result.PlanResult;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.MonitorProgress;
import org.fieldfuse.ui.internal.PromptDialog;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UserPreferences;

/** Plan Routes: asks what the team can do, runs the job behind {@code fieldfuse plan}, and draws its routes. */
final class RoutePlanning {
    private static final List<String> ENDS = List.of("anywhere", "at the start");
    private static final List<String> KNOWN = List.of("the study's", "none");
    /** The distance that is offered crosses the domain so many times, with so many readings in each crossing. */
    private static final int CROSSINGS = 4;
    private static final int READINGS = 100;

    private record Request(PlanJob job, double spacing, boolean isFromNothing) {
    }

    private RoutePlanning() {
    }

    static void ask(EditorSession session, ResolvedDesign resolved) {
        Region region = Regions.of(resolved.data());
        double across = region.length(region.box().lower(), region.box().upper());
        List<double[]> starts = PlannedRoutes.starts(session.study(), resolved);
        Team team = session.study().getTeam();
        boolean isFlat = resolved.space().dimension() == 2;
        String unit = resolved.space().isGeographic() ? ", km" : "";
        new PromptDialog("Plan Routes",
                "Give a start for each agent, such as 0,5; 10,5. Routes know of no obstacle but the mask.")
                .text("Starts, as " + String.join(",", isFlat ? resolved.space().names() : resolved.data().plane()
                .names()),
                        starts.stream().map(start -> isFlat ? region.point(start) : start)
                        .map(start -> Numbers.exact(start[0]) + "," + Numbers.exact(start[1]))
                .collect(Collectors.joining("; ")))
                .text("Distance of each" + unit, Numbers.brief(Numbers.round(CROSSINGS * across / starts.size(), 1)))
                .text("Between readings" + unit, Numbers.brief(Objects.requireNonNullElse(team.getReadingSpacing(),
                Numbers.round(across / READINGS, 1))))
                .text("Threshold, if one matters", "").choice("Routes end", ENDS, ENDS.get(0))
                .choice("Readings so far", KNOWN, KNOWN.get(Boolean.TRUE.equals(team.getPlansFromNothing()) ? 1 : 0))
                .ask(typed -> request(session, region, typed)).ifPresent(request -> run(session, request));
    }

    private static Request request(EditorSession session, Region region, List<String> typed) {
        double spacing = Regions.measure(Length.parse(typed.get(2), "The distance between readings"), session.resolved()
                .data(), "The distance between readings");
        boolean isFromNothing = typed.get(5).equals(KNOWN.get(1));
        PlanJob job = new PlanJob(session.document().located()).distance(Regions.measure(Length.parse(typed.get(1),
                "The distance"), session.resolved().data(), "The distance"))
                .spacing(spacing)
                .returning(typed.get(4).equals(ENDS.get(1))).fromNothing(isFromNothing);
        for (String start : typed.get(0).split(";")) {
            job.from(Regions.start(Arrays.stream(start.split(",", -1)).mapToDouble(part -> Numbers.parse(part,
                    "Each part of a start")).toArray(), region));
        }
        return new Request(typed.get(3).isBlank() ? job : job.threshold(Numbers.parse(typed.get(3), "The threshold")),
                spacing, isFromNothing);
    }

    private static void run(EditorSession session, Request request) {
        Ui.background("Plan Routes", monitor -> {
            MonitorProgress progress = new MonitorProgress(monitor, "Planning routes");
            return Map.entry(UserPreferences.configure(request.job()).run(progress), progress.warnings());
        }, outcome -> {
            if (session.owner().isDisposed()) {
                return;
            }
            PlanResult plan = outcome.getKey();
            session.edit("Plan Routes", (study, resolved) -> PlannedRoutes.apply(study, resolved, plan.routes(),
                    request.spacing(), request.isFromNothing()), study -> {
                session.exported("The expected sd falls from " + brief(plan.sdBefore()) + " to "
                + brief(plan.sdAfter()) + ". A lawnmower would leave "
                        + brief(plan.sdOfLawnmower()), outcome.getValue());
                return List.of();
            });
        });
    }

    private static String brief(double sd) {
        return Numbers.brief(Numbers.round(sd, 3));
    }
}
