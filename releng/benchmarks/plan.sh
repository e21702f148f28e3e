# shellcheck shell=sh disable=SC2154 # releng/bench sets the variables.
# The part of releng/bench for planned routes, informative agents, and teams with no pilot.
window=$data/chlorophyll/modis_aqua_61x81.csv

plan_quality() {
  echo "Planned routes: $1"
  shift
  java -XX:+UseParallelGC -cp "$work/classes:$product/plugins/*" PlanQuality "$@"
}

# Prints the RMSE of 4 informative agents, and of 4 on a random walk.
informative() {
  "$product/fieldfuse" run "$2" --movement random-walk,informative --observations 200,400,800 --agents 4 --repeats 10 \
    --method joint --no-loss --quiet --out "$work/results" >/dev/null
  echo "Movements: $1"
  awk -F , 'NR == 1 { for (c = 1; c <= NF; c++) at[$c] = c; next }
    { printf "  %s, %s readings: RMSE %.4f\n", $at["movement"], $at["observations"], $at["rmse"] }' "$work/results/summary.csv" | sort
}

# Four agents with no pilot take the readings of $work/train.csv, a quarter each, and are scored on $work/test.csv.
without_pilot() {
  name=$1
  shift
  "$product/fieldfuse" deploy "$@" --quiet --force --out "$work/team.fieldfuse"
  for id in 0 1 2 3; do
    awk -F , -v id=$id 'NR == 1 || $NF == id' "$work/train.csv" >"$work/part-$id.csv"
    start_agent $id "$broker_port" "$name" --readings "$work/part-$id.csv" --leave
  done
  await_agents
  "$product/fieldfuse" watch "$work/team.fieldfuse" --broker "mqtt://127.0.0.1:$broker_port" --team "$name" --once --quiet \
    --at "$work/test.csv" --out "$work/map.csv" | awk '$1 == "rmse" { printf "%s ", $2 }'
  "$product/fieldfuse" predict "$work/train.csv" --inputs x,y --value v --quiet --at "$work/test.csv" --out "$work/map.csv" |
    awk '$1 == "rmse" { print $2 }'
}

# Splits a table of x, y and v on standard input: a share to four agents, one to each quarter, and the rest to test on.
deal() {
  awk -F , -v seed="$1" -v work="$work" 'BEGIN { srand(seed); print "x,y,v,agent" >work "/train.csv"; print "x,y,v" >work "/test.csv" }
    { if (rand() < 0.25) print $0 "," ($1 > 30) + 2 * ($2 > 40) >work "/train.csv"; else print >work "/test.csv" }'
}

# A field on the window's cells, as a sum of waves whose lengths are those of a Matérn 3/2, with noise.
waves() {
  awk -v seed="$1" 'function normal() { return sqrt(-2 * log(1 - rand())) * cos(6.2832 * rand()) }
    BEGIN { srand(seed); for (k = 0; k < 300; k++) { s = sqrt(3 / (normal() ^ 2 + normal() ^ 2 + normal() ^ 2)) / 12
      a[k] = s * normal(); b[k] = s * normal(); phase[k] = 6.2832 * rand() }
      for (x = 0; x < 61; x++) for (y = 0; y < 81; y++) { v = 0.1 * normal()
        for (k = 0; k < 300; k++) v += cos(a[k] * x + b[k] * y + phase[k]) / sqrt(150)
        print x "," y "," v } }'
}

# The logarithm of the window, by column and row.
window_cells() {
  awk -F , 'NR > 1 { if (!($1 in column)) column[$1] = columns++; if (!($2 in row)) row[$2] = rows++
    x[NR] = column[$1]; y[NR] = row[$2]; v[NR] = log($3) }
    END { for (i = 2; i <= NR; i++) print (columns < rows ? x[i] "," y[i] : y[i] "," x[i]) "," v[i] }' "$window"
}

bench_pilotless() {
  start_broker
  for field in waves window_cells; do
    [ $field = waves ] || has "$window" || continue
    for seed in $(seq "${FIELDFUSE_SEEDS:-10}"); do
      $field "$seed" | deal "$seed"
      without_pilot "$field$seed" --value v --extent x=0:60,y=0:80
    done | awk -v name=$field '{ ratio = $1 / $2; sum += ratio; if (ratio > worst) worst = ratio }
      END { printf "No pilot, %s: %.3f of the RMSE from pooled readings, at worst %.3f, over %d seeds\n", name, sum / NR, worst, NR }'
  done
}

bench_plan() {
  javac -cp "$product/plugins/*" -d "$work/classes" "$root/releng/benchmarks/PlanQuality.java"
  plan_quality "a smooth field" 61 81 'squared-exponential(variance=0.25,scale=6)' 0.0025 1000 0
  plan_quality "a rough field" 61 81 'matern32(variance=1,scale=12)' 0.01 1000 0
  informative plankton example:plankton
  synthetic 100000 14 1 20 >"$work/train.csv"
  predict "100,000 readings: map them" "$work/train.csv" --bounds 0:20,0:20 --grid 200x200
  mapping=$seconds
  measure "100,000 readings: plan for 8 agents" "$product/fieldfuse" plan "$work/train.csv" --bounds 0:20,0:20 \
    --from 1,1 --from 7,1 --from 13,1 --from 19,1 --from 1,19 --from 7,19 --from 13,19 --from 19,19 --distance 30 \
    --spacing 0.05 --out "$work/routes.csv"
  ratio "against mapping" "$seconds" "$mapping"
  has "$window" || return 0
  { echo x,y,v && window_cells; } >"$work/window.csv"
  "$product/fieldfuse" new "$work/window.csv" --quiet --force --out "$work/window.fieldfuse"
  plan_quality "the chlorophyll window's covariance" 61 81 "$(sed -n 's/.*expression="\([^"]*\)".*/\1/p' "$work/window.fieldfuse")" \
    "$(sed -n 's/.* noise="\([^"]*\)".*/\1/p' "$work/window.fieldfuse")" 1000 2000 0
  "$product/fieldfuse" example plankton --data "$window" --transform log --quiet --force --out "$work/chlorophyll.fieldfuse"
  informative chlorophyll "$work/chlorophyll.fieldfuse"
}
