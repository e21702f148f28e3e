# shellcheck shell=sh
# The parts of releng/bench for tables and reference systems.
# shellcheck disable=SC2154

# Writes a sensor's log of so many rows at 10 Hz, and a GPS's log at 1 Hz.
two_logs() {
  awk -v n="$1" -v sensor="$work/sensor.csv" -v gps="$work/gps.csv" 'BEGIN {
    print "time,v" >sensor; print "time,lon,lat" >gps
    for (i = 0; i <= n; i++) {
      s = int(i / 10)
      stamp = sprintf("2023-06-%02dT%02d:%02d:%02d", 1 + s / 86400, s / 3600 % 24, s / 60 % 60, s % 60)
      if (i < n) printf "%s.%d5Z,%.4f\n", stamp, i % 10, sin(i / 700) + rand() / 5 >sensor
      if (i % 10 == 0) printf "%sZ,%.7f,%.7f\n", stamp, 11 + sin(s / 90) / 100, 60 + s / 1e7 >gps
    } }'
}

load_time() {
  name=$1
  shift
  printf '%-62s %s\n' "$name" "$(java -XX:+UseParallelGC -cp "$work/classes:$product/plugins/*" LoadTime "$@")"
}

bench_tables() {
  javac -cp "$product/plugins/*" -d "$work/classes" "$root/releng/benchmarks/LoadTime.java"
  for rows in 10000 1000000 10000000; do
    two_logs $rows
    load_time "Load $rows rows, joined by time" "$work/sensor.csv" "$work/gps.csv"
  done
}

bench_systems() {
  need_packages proj-bin
  javac -cp "$product/plugins/*" -d "$work/classes" "$root"/releng/epsg/*.java
  java -cp "$work/classes:$product/plugins/*" CompareSystems
}
