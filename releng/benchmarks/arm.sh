# shellcheck shell=sh disable=SC2154 # releng/bench sets the variables.
# The part of releng/bench that runs the ARM64 archive under qemu-user, on Debian's Java for ARM64.
arm=$build/arm64

# Unpacks Debian's packages into a folder of their own, so that nothing is installed for a foreign processor.
fetch_arm_java() {
  [ ! -x "$arm/home/bin/java" ] || return 0
  rm -rf "$arm"
  mkdir -p "$arm/lists/partial" "$arm/archives/partial" "$arm/root" "$arm/home/bin"
  : >"$arm/status"
  set -- -qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o Dir::State::lists="$arm/lists" \
    -o Dir::State::status="$arm/status" -o Dir::Cache="$arm" -o APT::Sandbox::User="$(id -un)"
  apt-get "$@" update >&2
  apt-get "$@" install -y --download-only --no-install-recommends openjdk-17-jre-headless libgfortran5 >&2
  for package in "$arm"/archives/*.deb; do
    dpkg -x "$package" "$arm/root"
  done
  # Java's settings are links to /etc, which must lead into that folder too.
  find "$arm/root" -type l -lname '/*' | while read -r link; do
    ln -sfn "$arm/root$(readlink "$link")" "$link"
  done
  printf '#!/bin/sh\nexec qemu-aarch64 -L "%s" "%s/usr/lib/jvm/java-17-openjdk-arm64/bin/java" "$@"\n' "$arm/root" \
    "$arm/root" >"$arm/home/bin/java"
  chmod +x "$arm/home/bin/java"
}

bench_arm() {
  need_packages qemu-user
  fetch_arm_java
  "$root/releng/package" "$work/packaged" linux-aarch64 >/dev/null
  tar -xzf "$work"/packaged/*.tar.gz -C "$work"
  set -- env JAVA_HOME="$arm/home" XDG_CACHE_HOME="$work/cache" "$work"/fieldfuse-*-linux-aarch64/fieldfuse
  sample=$root/docs/samples/readings.csv
  predict "x86-64: predict" "$sample" --grid 40x40
  measure "ARM64: predict, on OpenBLAS" "$@" predict "$sample" --grid 40x40 --backend openblas --out "$work/other.csv"
  difference

  start_broker
  "$product/fieldfuse" new "$sample" --hold-out 0 --areas 2x2 --quiet --force --out "$work/pilot.fieldfuse"
  "$product/fieldfuse" deploy "$work/pilot.fieldfuse" --messages exact --quiet --force --out "$work/team.fieldfuse"
  for processor in x86-64 ARM64; do
    launcher=$product/fieldfuse map=$work/map.csv
    [ $processor = x86-64 ] || launcher=$* map=$work/other.csv
    # shellcheck disable=SC2086
    measure "$processor: a live agent" $launcher agent "$work/team.fieldfuse" --id robot --team $processor --leave \
      --broker "mqtt://127.0.0.1:$broker_port" --state "$work/$processor.state" --readings "$sample" --backend openblas
    "$product/fieldfuse" watch "$work/team.fieldfuse" --broker "mqtt://127.0.0.1:$broker_port" --team $processor --once \
      --grid 40x40 --quiet --out "$map"
  done
  difference
}
