# shellcheck shell=sh disable=SC2154 # releng/bench sets the variables.
# The parts of releng/bench for live teams: "team" for what they send, and "field" for robots in the field.
robots=$data/robot-magnetic/runs_1-5_static.csv.gz
broker_port=18930
radio_port=18931

team() {
  name=$1
  shift
  rm -rf "$work/team"
  measure "Team: $name" "$product/fieldfuse" demo --out "$work/team" "$@"
  awk '/^(readings_used|map_seconds|bytes_sent|seal_bytes|difference_in_sds) / { printf "  %s %s", $1, $2 } END { print "" }' \
    "$work/out"
}

bench_team() {
  need_packages mosquitto
  team "plankton, 8 processes" --rate 10
  team "plankton, 128 agents in one process" --one-process --agents 128 --rate 2
  synthetic 200000 4 1 2 | awk -F , 'NR == 1 { print $0 ",agent"; next } { print $0 "," int($1) + 4 * int($2) }' \
    >"$work/train.csv"
  "$product/fieldfuse" new "$work/train.csv" --agent agent --hold-out 0 --areas 4x2 --support 6x6 --noise 0.01 --mean 0 \
    --covariance 'matern52(variance=1,scale=0.8)' --block-limit 1000 --quiet --force --out "$work/dense.fieldfuse"
  team "8 agents that stay in their areas and read densely" "$work/dense.fieldfuse" --one-process --rate 2000
  awk 'BEGIN { srand(1); print "x,y,value,agent"; print "1,1,0,west"; print "3,1,0,east"; for (i = 0; i < 200; i++)
    print 2 + 0.03 * sqrt(-2 * log(1 - rand())) * cos(6.2832 * rand()) ",1," rand() / 10 ",hover" }' >"$work/train.csv"
  "$product/fieldfuse" new "$work/train.csv" --value value --agent agent --bounds 0:4,0:2 --hold-out 0 --areas 2x1 \
    --support 128 --noise 0.01 --mean 0 --covariance 'matern52(variance=1,scale=0.5)' --quiet --force --out "$work/hover.fieldfuse" 2>/dev/null
  team "a robot that hovers on a border, replication 2" "$work/hover.fieldfuse" --replication 2
  [ -f "$robots" ] || return 0
  "$product/fieldfuse" new "$robots" --inputs x,y --value b_norm --agent run --time t --hold-out 0 --areas 4x3 \
    --support 6x6 --covariance 'matern32(variance=60,scale=0.5)' --noise 1 --mean linear --quiet --force --out "$work/robots.fieldfuse"
  team "5 robots" "$work/robots.fieldfuse" --rate 500
}

# One with Mosquitto's defaults, which ends with the benchmark.
start_broker() {
  [ ! -f "$work/mosquitto.conf" ] || return 0
  need_packages mosquitto
  printf 'listener %s 127.0.0.1\nallow_anonymous true\n' $broker_port >"$work/mosquitto.conf"
  PATH=$PATH:/usr/sbin mosquitto -c "$work/mosquitto.conf" 2>"$work/mosquitto.log" &
  servers="$servers $!"
}

# The rows of the robot's runs for which an awk condition holds.
robot_rows() {
  gzip -dc "$robots" | awk -F , "NR == 1 || $1"
}

# Starts an agent of $work/team.fieldfuse in the background, on a port and in a team.
start_agent() {
  id=$1 port=$2 team=$3
  shift 3
  /usr/bin/time -o "$work/$id.time" -f '%e %M %O' "$product/fieldfuse" agent "$work/team.fieldfuse" --id "$id" \
    --broker "mqtt://127.0.0.1:$port" --team "$team" --state "$work/$team-$id.state" --quiet "$@" >"$work/$id.out" &
  agents="${agents:-} $!"
}

await_agents() {
  for pid in $agents; do
    wait "$pid" || fail "An agent failed."
  done
  agents=
}

report_agent() {
  awk -v name="$2" 'END { printf "%-62s %7.1f s %6d MB  %.1f kB/s written\n", name, $1, $2 / 1000, $3 * 0.512 / $1 }' "$work/$1.time"
}

# Deploys the pilot in $work/pilot.csv with the defaults, lets runs 1 to 4 be the team, and scores on run 5.
default_workflow() {
  "$product/fieldfuse" new "$work/pilot.csv" --inputs x,y --value b_norm --agent run --quiet --force --out "$work/pilot.fieldfuse"
  "$product/fieldfuse" deploy "$work/pilot.fieldfuse" --quiet --force --out "$work/team.fieldfuse"
  for run in 1 2 3 4; do
    start_agent $run $broker_port "$1" --readings "$robots" --leave
  done
  await_agents
  measure "Default workflow, $2" "$product/fieldfuse" watch "$work/team.fieldfuse" --broker "mqtt://127.0.0.1:$broker_port" \
    --team "$1" --once --at "$work/test.csv" --out "$work/map.csv"
}

# Three agents share one slow channel, and a watcher at the broker follows them. Prints how long its map lags.
over_radio() {
  "$product/fieldfuse" deploy "$work/pilot.fieldfuse" --replication "$1" --quiet --force --out "$work/team.fieldfuse"
  "$product/fieldfuse" watch "$work/team.fieldfuse" --broker "mqtt://127.0.0.1:$broker_port" --team "radio$1" --every 2 \
    --grid 50x50 --out "$work/map.csv" 2>"$work/err" &
  watcher=$!
  servers="$servers $watcher"
  for run in 1 2 3; do
    start_agent $run $radio_port "radio$1" --readings "$work/slow.csv" --rate 10
  done
  until [ "$(cat "$work"/[123].out | grep -c '^stored 900')" -eq 3 ]; do
    # shellcheck disable=SC2086
    kill -0 $agents || fail "An agent failed."
    sleep 0.5
  done
  ended=$(date +%s)
  until grep -q ' 2,700 readings\.' "$work/err" || [ "$(date +%s)" -gt $((ended + 120)) ]; do sleep 0.5; done
  printf '%-62s %7d s after the last reading: %s\n' "3 agents at 10 Hz on one 57.6 kbit/s channel, replication $1" \
    $(($(date +%s) - ended)) "$(grep -o '^3 agents.*readings[^.]*' "$work/err" | tail -n 1)"
  kill $watcher
  for pid in $agents; do
    pkill -P "$pid"
    wait "$pid" || true
  done
  agents=
  report_agent 1 "One of them"
}

# Two agents at full speed, and then their map, by turns with the mission's key and without it.
sealing_time() {
  cp "$work/team.fieldfuse" "$work/sealed.study"
  sed 's/ missionKey="[0-9a-f]*"//' "$work/sealed.study" >"$work/plain.study"
  for round in 1 2 3; do
    for kind in sealed plain; do
      cp "$work/$kind.study" "$work/team.fieldfuse"
      started=$(date +%s.%N)
      start_agent long $broker_port "$kind$round" --readings "$work/long.csv" --leave
      start_agent other $broker_port "$kind$round" --readings "$work/reversed.csv" --leave
      await_agents
      "$product/fieldfuse" watch "$work/team.fieldfuse" --broker "mqtt://127.0.0.1:$broker_port" --team "$kind$round" \
        --once --grid 50x50 --quiet --out "$work/map.csv"
      echo "$started $(date +%s.%N)" | awk -v name="2 agents, 200,000 readings and their map, $kind" \
        '{ printf "%-62s %7.1f s\n", name, $2 - $1 }'
    done
  done
}

bench_field() {
  [ -f "$robots" ] || { echo "The robot's runs are not in $data." && return 0; }
  need_packages python3
  start_broker
  python3 "$root/releng/benchmarks/slow_link.py" $radio_port $broker_port 57600 &
  servers="$servers $!"
  # shellcheck disable=SC2016 # The conditions are awk's.
  {
    robot_rows '$1 == 5' >"$work/test.csv"
    robot_rows '$1 < 5' >"$work/train.csv"
    robot_rows '$1 < 4 && NR % 5 == 0 && ++taken[$1] <= 900' >"$work/slow.csv"
    measure "predict on runs 1 to 4" "$product/fieldfuse" predict "$work/train.csv" --inputs x,y --value b_norm \
      --at "$work/test.csv" --out "$work/map.csv"
    robot_rows '$1 == 1 && NR % 5 == 0' >"$work/pilot.csv"
    default_workflow thinned "a fifth of run 1 as the pilot"
    robot_rows '$1 == 1' >"$work/pilot.csv"
    default_workflow whole "run 1 as the pilot"
  }

  over_radio 1
  over_radio 2

  gzip -dc "$robots" | awk -F , -v OFS=, 'NR == 1 { print "x,y,b_norm"; next } { row[NR - 2] = $3 OFS $4 OFS $8 }
    END { for (i = 0; i < 100000; i++) print row[i % (NR - 1)] }' >"$work/long.csv"
  start_agent long $broker_port long --readings "$work/long.csv" --rate 2000 --leave
  awk 'NR == 1 { print; next } { row[NR] = $0 } END { for (i = NR; i > 1; i--) print row[i] }' "$work/long.csv" \
    >"$work/reversed.csv"
  start_agent other $broker_port long --readings "$work/reversed.csv" --rate 1900 --leave
  await_agents
  report_agent long "One of 2 agents, 100,000 readings each at 2,000 Hz"
  sealing_time
}
