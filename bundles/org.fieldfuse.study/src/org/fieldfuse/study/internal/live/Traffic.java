package org.fieldfuse.study.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.study.internal.data.Dataset;

/**
 * What a live team can expect to send, found by encoding the summaries of made-up readings in its middle area.
 *
 * @param summaryBytes an area's whole summary
 * @param visitBytes what one visit adds to it
 * @param crossingBytes all that follows when an agent crosses a border, with one watcher
 * @param readingsPerVisit as in the pilot
 */
public record Traffic(long summaryBytes, long visitBytes, long crossingBytes, double readingsPerVisit) {
    private static final int USUAL_VISIT = 50;
    private static final int MOST_READINGS = 500;
    /** Statuses, requests and the receipt. */
    private static final int SMALL_MESSAGES = 600;

    public static Traffic of(Deployment team, Dataset pilot, long expected) {
        Partition partition = team.areas().partition();
        int area = partition.locate(partition.bounds().centre());
        Box box = partition.area(area);
        double perVisit = readingsPerVisit(team, pilot);
        int count = (int) Math.max(1, Math.min(MOST_READINGS, perVisit));
        SummaryPacket earlier = packet(team, area, 0, MissionLayout.scatter(box,
                (int) Math.max(count, Math.min(MOST_READINGS, expected / partition.size())), new Random(1)));
        SummaryPacket sum = earlier.plus(packet(team, area, 1, new Points(IntStream.range(0, box.dimension())
                .mapToObj(d -> box.levels(d, count)).toArray(double[][]::new))));
        SummaryCodec codec = team.messages() == MessageFormat.COMPACT ? SummaryCodec.COMPACT : SummaryCodec.EXACT;
        long whole = codec.encode(sum, List.of()).bytes().length;
        long visit = codec.encode(sum, List.of(earlier)).bytes().length;
        return new Traffic(whole, visit, team.rules().replication() * (whole + visit) + SMALL_MESSAGES, perVisit);
    }

    /** For so many readings. */
    public long bytes(long readings) {
        return Math.round(readings / readingsPerVisit * crossingBytes);
    }

    private static double readingsPerVisit(Deployment team, Dataset pilot) {
        Points places = pilot.readings().points();
        int[][] tracks = !pilot.hasAgents() ? new int[][] {places.indices()} : pilot.log().tracks();
        long visits = 0;
        for (int[] track : tracks) {
            int[] areas = Arrays.stream(track).map(row -> team.areas().locate(places.point(row))).toArray();
            visits += IntStream.range(0, areas.length).filter(i -> i == 0 || areas[i] != areas[i - 1]).count();
        }
        return visits == 0 ? USUAL_VISIT : (double) places.size() / visits;
    }

    private static SummaryPacket packet(Deployment team, int area, int number, Points places) {
        BlockSummary block = BlockSummary.of(team.areas().support(area), new Readings(places.withCovariates(
                new double[team.columns().described()][places.size()]), team.prior().trend().at(places)),
                team.columns().of(number));
        return new SummaryPacket(area, block, BlockSet.of(new BlockId(number, 0)));
    }
}


