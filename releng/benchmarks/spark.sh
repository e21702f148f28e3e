# shellcheck shell=sh disable=SC2154 # releng/bench sets the variables.
# The part of releng/bench for Spark, on a master and two workers of this machine.
spark_port=18977
master=spark://127.0.0.1:$spark_port
# Just above the least that Spark accepts. The three numbers of 20 million readings alone take 480 MB.
heap=452m
# The collector that leaves all of a heap to use.
collector='-XX:-UseParallelGC -XX:+UseG1GC'
smooth='matern52(variance=1,scale=0.8)'

start_cluster() {
  "$root/releng/spark" cluster $spark_port >"$work/cluster" &
  cluster=$!
  servers="$servers $cluster"
  until grep -q Ready "$work/cluster"; do
    kill -0 $cluster || fail "The cluster did not start."
    sleep 1
  done
}

stop_cluster() {
  kill "$cluster"
  wait "$cluster" || true
}

worker() {
  sed -n "s/^worker-$1: process //p" "$work/cluster"
}

# Runs the job on the cluster. The row has the driver's memory, and a line follows for the executors'.
on_cluster() {
  title=$1
  shift
  while sleep 1; do
    for pid in $(pgrep -P "$(worker 1),$(worker 2)"); do grep VmHWM "/proc/$pid/status" || true; done
  done >"$work/peaks" 2>/dev/null &
  watcher=$!
  servers="$servers $watcher"
  measure "$title" "$root/releng/spark" predict --master $master "$@"
  kill $watcher
  awk -v shuffled="$(grep '^shuffled' "$work/err")" '$2 > most { most = $2 }
    END { printf "  the larger executor %d MB, %s\n", most / 1000, shuffled }' "$work/peaks"
}

parquet_field() {
  rm -rf "$work/field"
  SPARK_LOCAL_IP=127.0.0.1 java --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -cp "$build/spark/jars/*" \
    "$root/releng/benchmarks/ParquetField.java" "$work/field" "$1" "$2" 2>"$work/err" || fail "$(tail "$work/err")"
  synthetic $(($1 / 10)) "$2" 2 "$2" >"$work/test.csv"
}

# Maps $work/field in one process and on the cluster, with small heaps there.
both_ways() {
  what=$1
  shift
  predict "$what: predict" "$work/field" --at "$work/test.csv" "$@"
  alone=$seconds
  FIELDFUSE_OPTS=$collector on_cluster "$what: two workers" "$work/field" --at "$work/test.csv" "$@" \
    --out "$work/other.csv" --driver-memory $heap --executor-memory $heap \
    --conf "spark.executor.extraJavaOptions=$collector"
  ratio "against predict" "$seconds" "$alone"
  difference
}

spark_satellite() {
  given "Satellite: predict"
  set -- "$heaton/train.csv.gz" --at "$heaton/test.csv.gz" --planar
  set -- "$@" --areas 25x15 --support 8x8 --noise 0.029 --mean linear --covariance "$two_scales" --out "$work/other.csv"
  measure "Satellite: Spark in one process" "$root/releng/spark" predict "$@"
  difference
  on_cluster "Satellite: two workers" "$@"
  difference
  rm "$work/other.csv" "$work/err"
  # By then the worker holds readings and summaries that the other needs.
  (until grep -qs '^Summarising' "$work/err"; do sleep 0.1; done
    # shellcheck disable=SC2046
    kill -9 $(pgrep -P "$(worker 1)") "$(worker 1)") &
  on_cluster "Satellite: two workers, one killed" "$@"
  grep -m 1 'Lost executor' "$work/err" | cut -c 1-60 | sed 's/^/  /'
  difference
  stop_cluster
  start_cluster
  on_cluster "Satellite: nothing given, from a sample of 30,000" "$heaton/train.csv.gz" --at "$heaton/test.csv.gz" \
    --planar --sample 30000 --out "$work/other.csv"
}

# As crowded as a billion readings are in the 50,000 areas that are chosen for them. Full blocks need a larger heap.
spark_dense() {
  parquet_field 1000000 7
  heap=1g
  for limit in 2500 500; do
    both_ways "A million, 20,000 in an area, blocks of $limit" --noise 0.01 --mean 0 --covariance "$smooth" --areas 7x7 \
      --block-limit $limit
  done
}

bench_spark() {
  start_cluster
  ! has "$heaton" || spark_satellite
  set -- --noise 0.01 --mean 0 --covariance "$smooth" --support 8x8 --tolerance 0.05
  parquet_field 2000000 63
  both_ways "2 million" "$@" --areas 63x63
  parquet_field 20000000 200
  both_ways "20 million" "$@" --areas 200x200
  parquet_field 500000 32
  synthetic 500000 1 3 1 >"$work/field/crowd.csv"
  both_ways "A million, half in one area" "$@" --areas 32x32
  spark_dense
  stop_cluster
}
