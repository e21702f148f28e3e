package org.fieldfuse.study.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Metrics;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.Trial;
import org.fieldfuse.study.result.TrialCost;
import org.fieldfuse.study.result.TrialScore;

/** The columns of scores.csv and summary.csv. They may be added to, and never renamed or removed. */
public final class ScoreColumns {
    /** The first columns of every table with a row for something in a trial. */
    public static final List<ResultColumn<Trial>> TRIAL = Stream.concat(
            Stream.of(ResultColumn.text("method", Trial::method), ResultColumn.number("repeat", Trial::repeat)),
            sweeps(Trial::setting)).toList();

    /** It came later, and so is the last column of each table. */
    static final ResultColumn<Setting> MOVEMENT = ResultColumn.text("movement", Setting::movement);

    /** The released names are those of the modelled values, so the original units came later, and at the end. */
    private static final List<ResultColumn<TrialScore>> MEASURES = Stream.of(
            metrics("", Accuracy::modelled),
            Stream.of(ResultColumn.number("seconds", TrialCost::seconds),
                    ResultColumn.number("slowest_agent_seconds", TrialCost::slowestAgentSeconds),
                    ResultColumn.number("messages", TrialCost::messages),
                    ResultColumn.number("bytes_sent", TrialCost::bytesSent),
                    ResultColumn.number("transfers", TrialCost::transfers),
                    ResultColumn.number("team_summaries", TrialCost::teamSummaries),
                    ResultColumn.number("agent_summaries", TrialCost::agentSummaries))
                    .map(column -> column.of(TrialScore::cost)),
            Stream.of(ResultColumn.number("readings_used", TrialScore::readingsUsed)),
            metrics("original_", Accuracy::original),
            Stream.of(ResultColumn.number("scored", Accuracy::count).of(TrialScore::accuracy)))
            .flatMap(columns -> columns).toList();

    public static final List<ResultColumn<TrialScore>> SCORES = inTrial(TrialScore::trial, MEASURES);

    public static final List<ResultColumn<Repeats>> SUMMARY = Stream.of(
            Stream.of(ResultColumn.text("method", Repeats::method)), sweeps(Repeats::setting),
            Stream.of(ResultColumn.number("repeats", (Repeats repeats) -> repeats.trials().size())),
            MEASURES.stream().flatMap(ScoreColumns::averages), Stream.of(MOVEMENT.of(Repeats::setting)))
                    .flatMap(columns -> columns).toList();

    private ScoreColumns() {
    }

    /** The trial's columns, and then some more. */
    static <T> List<ResultColumn<T>> inTrial(Function<T, Trial> trial, List<ResultColumn<T>> more) {
        return Stream.of(TRIAL.stream().map(column -> column.of(trial)), more.stream(),
                Stream.of(MOVEMENT.of(Trial::setting).of(trial))).flatMap(columns -> columns).toList();
    }

    static Trial trial(CsvRow row, int version) {
        return new Trial(row.text("method"), row.whole("repeat"), new Setting(row.whole("agents"),
                row.whole("observations"), row.number("length_scale"), row.whole("support_size"), version > 2
                ? row.text(MOVEMENT.name()) : ""));
    }

    /** Version 1 has the scores of the modelled values alone, and the others cannot be made from them. */
    static TrialScore score(CsvRow row, boolean isLog, int version) {
        Metrics modelled = metrics(row, "");
        double unknown = Double.NaN;
        Metrics original = version > 1 ? metrics(row, "original_")
                : isLog ? new Metrics(unknown, unknown, unknown, unknown, modelled.coverage()) : modelled;
        return new TrialScore(trial(row, version),
                new Accuracy(version > 1 ? row.count("scored") : 0, original,
                        isLog ? Optional.of(modelled) : Optional.empty()),
                new TrialCost(row.number("seconds"), row.number("slowest_agent_seconds"), row.count("messages"),
                        row.count("bytes_sent"), row.count("transfers"), row.count("team_summaries"),
                        row.count("agent_summaries")), row.count("readings_used"));
    }

    private static Metrics metrics(CsvRow row, String prefix) {
        return new Metrics(row.number(prefix + "rmse"), row.number(prefix + "mae"), row.number(prefix + "crps"),
                row.number(prefix + "interval_score"), row.number(prefix + "coverage"));
    }

    /** The five scores, as every table and the command line name them. */
    public static List<ResultColumn<Metrics>> metrics(String prefix) {
        return List.of(ResultColumn.number(prefix + "rmse", Metrics::rmse),
                ResultColumn.number(prefix + "mae", Metrics::mae), ResultColumn.number(prefix + "crps", Metrics::crps),
                ResultColumn.number(prefix + "interval_score", Metrics::intervalScore),
                ResultColumn.number(prefix + "coverage", Metrics::coverage));
    }

    private static Stream<ResultColumn<TrialScore>> metrics(String prefix, Function<Accuracy, Metrics> units) {
        return metrics(prefix).stream().map(column -> column.of(units).of(TrialScore::accuracy));
    }

    private static <T> Stream<ResultColumn<T>> sweeps(Function<T, Setting> setting) {
        return Arrays.stream(Sweep.values()).map(sweep -> ResultColumn.number(sweep.column(), sweep::of).of(setting));
    }

    private static Stream<ResultColumn<Repeats>> averages(ResultColumn<TrialScore> measure) {
        return Stream.of(ResultColumn.number(measure.name(), Average::mean),
                ResultColumn.number(measure.name() + "_se", Average::standardError))
                .map(column -> column.of((Repeats repeats) -> repeats.average(measure::numberIn)));
    }
}
