package org.fieldfuse.mqtt.internal.message;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.study.internal.live.LearningTeam;

/** The bytes of a learning report, and of the promise that an agent stores. */
public final class LearningCodec {
    private LearningCodec() {
    }

    /** The promise may be null. */
    public static void write(TeamMessage.Promise promise, BinaryWriter out) {
        optional(promise, out, each -> {
            LearningTeam.Agreement agreement = each.agreement();
            out.agent(each.proposer()).flag(each.isAdopted()).text(agreement.covariance()).reals(agreement.noise())
                    .text(agreement.mean())
                    .items(agreement.areas(), count -> out.number(count)).reals(agreement.interval())
                    .number(agreement.keptIntervals());
        });
    }

    public static TeamMessage.Promise promise(BinaryReader in) {
        if (!in.flag()) {
            return null;
        }
        int proposer = in.agent();
        boolean isAdopted = in.flag();
        return new TeamMessage.Promise(proposer, new LearningTeam.Agreement(in.text(), in.reals(1)[0], in.text(),
                in.items(() -> count(in)), in.reals(1)[0], count(in)), isAdopted);
    }

    static void write(TeamMessage.LearningReport report, BinaryWriter out) {
        out.number(report.serial()).flag(report.done());
        optional(report.moments(), out, moments -> out.number(moments.count()).number(moments.terms())
                .reals(moments.mean(), moments.variance()));
        optional(report.asked(), out, asked -> out.number(asked.number()).number(asked.content().model())
                .reals(asked.content().level())
                .number(asked.content().parameters().length).reals(asked.content().parameters()).flag(asked.content()
                .differentiates()));
        optional(report.answered(), out, answered -> {
            Likelihood.Value value = answered.content();
            out.number(answered.number()).number(value.gradient().length).reals(value.deviance(), value.misfit())
                    .reals(value.gradient());
            Arrays.stream(value.curvature()).forEach(out::reals);
        });
        write(report.promise(), out);
    }

    static TeamMessage.LearningReport read(BinaryReader in) {
        return new TeamMessage.LearningReport(in.number(), in.flag(),
                in.flag() ? new TeamLearning.Moments(count(in), count(in), in.reals(1)[0], in.reals(1)[0]) : null,
                in.flag() ? new TeamMessage.Numbered<>(in.number(), new TeamLearning.Question(count(in),
                in.reals(1)[0], in.reals(count(in)), in.flag())) : null,
                in.flag() ? new TeamMessage.Numbered<>(in.number(), value(count(in), in)) : null, promise(in));
    }

    private static Likelihood.Value value(int size, BinaryReader in) {
        return new Likelihood.Value(in.reals(1)[0], in.reals(1)[0], in.reals(size), IntStream.range(0, size)
                .mapToObj(row -> in.reals(size)).toArray(double[][]::new));
    }

    private static int count(BinaryReader in) {
        return in.number(Integer.MAX_VALUE, "a count");
    }

    private static <T> void optional(T part, BinaryWriter out, Consumer<T> writer) {
        out.flag(part != null);
        Optional.ofNullable(part).ifPresent(writer);
    }
}
