package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.Test;

/** Agents as processes of the built product, on a real Mosquitto. */
class LiveTeamTest extends ProductCase {
    /**
     * Starts a broker and an agent for each name in $names, on the files of "demo --prepare". Two agents are killed in
     * the middle of their readings, the broker is killed, and all three start again. The watcher must finish the map.
     */
    private static final String STORMY = """
            trap 'kill -9 $(cat *.pid) 2>/dev/null || true' EXIT
            broker() { PATH=$PATH:/usr/sbin mosquitto -p $port >>broker.log 2>&1 & echo $! >broker.pid; sleep 1; }
            agent() {
              fieldfuse agent team/team.fieldfuse --id $1 --broker mqtt://localhost:$port --rate $rate --threads 1 \\
                --readings ${readings:-team/readings-$1.csv} >$1.out 2>>$1.err & echo $! >$1.pid
            }
            until_stored() {
              until [ "$(tail -n 1 $1.out | cut -d ' ' -f 2)" -ge $2 ] 2>/dev/null; do sleep 0.1; done
            }
            broker
            for name in $names; do agent $name; done
            for name in 1 2; do until_stored $name $rate; done
            kill -9 $(cat 1.pid 2.pid)
            cp 1.out killed.out
            agent 1
            until_stored 3 $((4 * rate))
            kill -9 $(cat broker.pid)
            agent 2
            sleep 1
            broker
            fieldfuse watch team/team.fieldfuse --broker mqtt://localhost:$port --wait-for $(echo $names | wc -w) \\
              --at team/simulated.csv --out map.csv --timeout 200
            """;

    private void assertStormyRunGivesTheSimulation(String settings, int readingsOfAgent1) throws Exception {
        shell("port=" + freePort() + " " + settings + "\n" + STORMY).succeeded();
        List<String> beforeKill = Files.readAllLines(folder.resolve("killed.out"));
        assertTrue(Integer.parseInt(beforeKill.get(beforeKill.size() - 1).split(" ")[1]) < readingsOfAgent1,
                "The agent had finished before it was killed.");
        assertTrue(Files.readString(folder.resolve("3.err")).contains("Lost the broker"));
        for (String column : List.of("mean", "sd")) {
            assertArrayEquals(column(folder.resolve("team/simulated.csv"), column),
                    column(folder.resolve("map.csv"), column), 1e-8);
        }
    }

    @Test
    void theDemonstrationGivesTheSimulationsMap() throws Exception {
        Ending ending = shell("fieldfuse demo --out team --rate 40").succeeded();
        assertEquals(8, ending.score("agents"));
        assertEquals(1235, ending.score("readings_used"));
        assertTrue(ending.score("difference_in_sds") <= 0.01, ending.out());
        assertTrue(ending.score("bytes_sent") < 1_500_000, ending.out());
    }

    @Test
    void planktonSurvivesKillsAndARestartOfTheBroker() throws Exception {
        shell("fieldfuse demo --prepare --replication 2 --messages exact --out team").succeeded();
        assertStormyRunGivesTheSimulation("names='0 1 2 3 4 5 6 7' rate=7", 154);
    }

    @Test
    void theRobotsRunsSurviveKillsAndARestartOfTheBroker() throws Exception {
        Path runs = CHECKOUT.resolveSibling("shared/data/robot-magnetic/runs_1-5_static.csv.gz");
        assumeTrue(Files.exists(runs), "../shared/data is not there");
        shell("fieldfuse new '" + runs + "' --inputs x,y --value b_norm --agent run --time t --hold-out 0 --areas 4x3 "
                + "--support 6x6 --covariance 'matern32(variance=60,scale=0.5)' --noise 1 --mean linear "
                + "--out robots.fieldfuse; fieldfuse demo robots.fieldfuse --prepare --messages exact --out team")
                .succeeded();
        assertStormyRunGivesTheSimulation("names='1 2 3 4 5' rate=500 readings='" + runs + "'", 7000);
    }

    @Test
    void aTeamWithNoDataFileRunsOnInTimeAndIsMappedAtThePresent() throws Exception {
        Ending ending = shell("port=" + freePort() + "\n" + """
                PATH=$PATH:/usr/sbin mosquitto -p $port >broker.log 2>&1 &
                trap "kill $!" EXIT
                team="team.fieldfuse --broker mqtt://localhost:$port"
                fieldfuse deploy --value v --extent x=0:10,y=0:10,time=0:50 --noise 0.01 --mean 0 --expect 500 \\
                  --covariance 'matern52(variance=1,scale=8:8:40)' --out team.fieldfuse
                awk 'BEGIN { print "x,y,time,v"
                  for (t = 0; t <= 1000; t++) print 5 + 3 * cos(t) "," 5 + 3 * sin(t) "," t "," sin(t / 100) }' |
                  fieldfuse agent $team --id a --leave
                fieldfuse watch $team --once --grid 1x1 --out now.csv
                printf 'x,y\\n5,5\\n' >here.csv
                fieldfuse watch $team --once --at here.csv --out there.csv
                """).succeeded();
        assertTrue(ending.err().contains("up to 1000"), ending.err());
        assertArrayEquals(new double[] {1000}, column(folder.resolve("now.csv"), "time"));
        assertEquals(Math.sin(10), column(folder.resolve("now.csv"), "mean")[0], 0.1);
        assertArrayEquals(column(folder.resolve("now.csv"), "mean"), column(folder.resolve("there.csv"), "mean"), 1e-9);
    }

    @Test
    void aBrokersNameMayHaveAnUnderscoreAndAFollowingWatcherWaitsForAReading() throws Exception {
        Ending ending = shell("port=" + freePort() + " tls=" + freePort() + "\n" + """
                openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=broker -addext subjectAltName=DNS:base_station \\
                  -keyout broker.key -out broker.pem 2>/dev/null
                printf '%s\\n' "user $(id -un)" 'allow_anonymous true' "listener $port 127.0.0.1" \\
                  "listener $tls 127.0.0.1" 'certfile broker.pem' 'keyfile broker.key' >broker.conf
                PATH=$PATH:/usr/sbin mosquitto -c broker.conf >broker.log 2>&1 &
                broker=$!
                echo '127.0.0.1 localhost base_station other_name' >hosts
                export FIELDFUSE_OPTS=-Djdk.net.hosts.file=hosts
                fieldfuse deploy example:simulated --out team.fieldfuse
                fieldfuse watch team.fieldfuse --broker mqtt://base_station:$port --every 0.2 --grid 2x2 \\
                  --out map.csv 2>watch.log &
                trap "kill $broker $!" EXIT
                until grep -q 'has no agent' watch.log; do kill -0 $!; sleep 0.1; done
                test ! -e map.csv
                printf 'x,y,value\\n5,5,1\\n' >a.csv
                agent='agent team.fieldfuse --id a --readings a.csv --leave --ca broker.pem --broker'
                fieldfuse $agent mqtts://other_name:$tls || true
                fieldfuse $agent mqtts://base_station:$tls
                until grep -q '1 agent, 1 reading. Wrote' watch.log; do kill -0 $!; sleep 0.1; done
                """).succeeded();
        assertTrue(ending.err().contains("is for another host name"), ending.err());
    }

    @Test
    void aTeamWithNoPilotLearnsItsPriorAndAdvises() throws Exception {
        Ending ending = shell("port=" + freePort() + "\n" + """
                PATH=$PATH:/usr/sbin mosquitto -p $port >broker.log 2>&1 &
                trap "kill $!" EXIT
                team="team.fieldfuse --broker mqtt://localhost:$port"
                fieldfuse deploy --value v --extent x=0:10,y=0:10 --covariance matern52 --learn 100 --out team.fieldfuse
                for id in 1 2 3; do
                  awk -v seed=$id 'BEGIN { srand(seed); print "x,y,v"; for (i = 0; i < 150; i++) {
                    x = 10 * rand(); y = 10 * rand(); print x "," y "," sin(x) * cos(y) + rand() / 10 } }' >$id.csv
                done
                fieldfuse agent $team --id a --readings 1.csv --leave &
                fieldfuse agent $team --id b --readings 2.csv --leave --advise 2 >b.out
                wait $!
                fieldfuse watch $team --once --at 3.csv --out map.csv
                """).succeeded();
        assertTrue(ending.err().contains("2 agents, 300 readings."), ending.err());
        assertTrue(ending.score("rmse") < 0.1, ending.out());
        assertTrue(Files.readAllLines(folder.resolve("b.out")).stream().anyMatch(line ->
                line.matches("goal [\\d.]+ [\\d.]+")));
    }
}
