# shellcheck shell=sh
# What the scripts in this folder share. The caller sets $root to the checkout.
# shellcheck disable=SC2154

build=$root/releng/.build
product=$build/product
maven_version=3.9.16

fail() {
  echo "Error: $*" >&2
  exit 1
}

# Installs those of the named Debian packages that are missing, or prints the line that would.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    [ "$(uname)" != Linux ] || echo "If something is missing, install your system's equivalents of: $*" >&2
    return 0
  fi
  missing=
  for package; do
    # A package may have been renamed, as libgtk-3-0 was, and then be provided by another.
    dpkg-query -W -f '${db:Status-Abbrev} ${Package} ${Provides} \n' | grep -q "^ii.* ${package}[ ,]" \
      || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  line="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y$missing"
  echo "Installing$missing" >&2
  if [ "$(id -u)" = 0 ]; then
    sh -c "$line" >&2 && return 0
  elif sudo -n true 2>/dev/null; then
    sudo -n sh -c "$line" >&2 && return 0
  fi
  fail "System packages are missing. Run: sudo apt-get install$missing"
}

# Charts need fonts even with no display, and OpenBLAS needs Fortran's run-time library.
need_libraries() {
  need_packages fontconfig fonts-dejavu-core libfreetype6 libharfbuzz0b libgfortran5
}

# Tycho needs Maven 3.9, which the system's Maven fetches.
need_maven() {
  maven=$build/apache-maven-$maven_version/bin/mvn
  [ ! -x "$maven" ] || return 0
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null || fail "A JDK, 17 or later, is needed. Install one."
  command -v mvn >/dev/null || fail "Maven is needed. Install it, as with: sudo apt-get install maven"
  # The empty .mvn keeps the old Maven from finding this project's settings.
  mkdir -p "$build/.mvn"
  (cd "$build" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack \
    -Dartifact="org.apache.maven:apache-maven:$maven_version:tar.gz:bin" -DoutputDirectory="$build" \
    -DmarkersDirectory="$build/markers" -Dmdep.overWriteReleases=true) >&2 || fail "Maven $maven_version could not be fetched."
}

# Sets the names of a platform such as linux-x86_64; by default, of this machine.
choose_platform() {
  platform=${1:-$(uname -s | sed 's/Darwin/macos/; s/Linux/linux/')-$(uname -m | sed 's/arm64/aarch64/')}
  arch=${platform#*-}
  case $platform in
    linux-x86_64 | linux-aarch64) os=linux ws=gtk ;;
    macos-x86_64 | macos-aarch64) os=macosx ws=cocoa ;;
    windows-x86_64) os=win32 ws=win32 ;;
    *) fail "FieldFuse is not built for $platform." ;;
  esac
  built=$root/releng/product/target/products/fieldfuse/$os/$ws/$arch
  [ $os != macosx ] || built=$built/Eclipse.app/Contents/Eclipse
}

# Runs Maven for the chosen platform, under any command in $wrapper.
run_maven() {
  need_maven
  # shellcheck disable=SC2086
  (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmn128m ${MAVEN_OPTS:-}" ${wrapper:-} "$maven" \
    -Dproduct.os="$os" -Dproduct.ws="$ws" -Dproduct.arch="$arch" \
    -Dfieldfuse.product="$built" -Dfieldfuse.maven="$maven" "$@")
}

# One build at a time in a checkout, until unlock or exit.
lock() {
  mkdir -p "$build"
  exec 8>"$build/lock"
  if command -v flock >/dev/null; then
    flock 8
  fi
}

unlock() {
  exec 8>&-
}

is_stale() {
  [ ! -x "$product/fieldfuse" ] || [ ! -f "$build/stamp" ] || [ -n "$(cd "$root" \
    && find pom.xml bundles features target-platform releng/codegen releng/product \
      \( -name target -o -name bin -o -name src-gen -o -name lib -o -name test -o -name test-resources -o -name '*.tests' -o -name '*.acceptance' -o -name '*.spark' \
      -o -name '.tycho-*' -o -name plugin.properties -o -path 'bundles/natives/*/org' \) -prune -o -type f -newer "$build/stamp" -print | head -n 1)" ]
}

# Runs Maven, and puts the product that it built where releng/fieldfuse starts it from.
build_product() {
  touch "$build/started"
  run_maven "$@" || return 1
  rm -rf "$product"
  cp -R "$built" "$product"
  archive_classes
  mv "$build/started" "$build/stamp"
}

# Class-data sharing, which shortens every start. The product works without it, so a failure is no error.
archive_classes() {
  if (cd "$build" && FIELDFUSE_OPTS=-XX:ArchiveClassesAtExit=classes.jsa "$product/fieldfuse" predict \
    "$root/docs/samples/readings.csv" --grid 2x2 --out - >/dev/null 2>&1 8>&-) && [ -f "$build/classes.jsa" ]; then
    mv "$build/classes.jsa" "$product"
  fi
}

# Runs a build, and shows its output only if it fails.
quietly() {
  need_maven
  if ! "$@" >"$build/build.log" 2>&1 </dev/null; then
    tail -n 40 "$build/build.log" >&2
    fail "The build failed. All of its output is in $build/build.log."
  fi
}

# For UI tests, which send real mouse and key events.
use_own_display() {
  if [ "$(uname)" = Linux ]; then
    need_packages xvfb xauth libgtk-3-0 xdotool
    wrapper=on_own_display
  fi
}

on_own_display() {
  GDK_BACKEND=x11 NO_AT_BRIDGE=1 xvfb-run -a -s '-screen 0 1600x1000x24' "$@"
}

ensure_product() {
  is_stale || return 0
  lock
  if is_stale; then
    need_libraries
    choose_platform
    echo "Building FieldFuse. The first build downloads its libraries, and takes a few minutes." >&2
    quietly build_product -Dmaven.test.skip=true clean package
  fi
  unlock
}
