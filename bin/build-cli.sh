# shellcheck shell=sh disable=SC2154
# Sourced by bin/infix in a checkout. Sets lib to a folder of jars built from today's sources.
#
# Each build has a folder of its own, published by a link named after the checksum of its sources.
# So no process ever sees half a build, or has its jars replaced while it runs.

builds=$root/target/launcher
checksum=$(cd "$root" && find pom.xml src/main src/versions -type f -exec cksum {} + | LC_ALL=C sort | cksum)
lib=$builds/${checksum%% *}

build_cli() (
  # Where flock is missing, two first runs both build, and the first to finish is kept.
  if command -v flock >/dev/null; then flock 9; fi
  if [ -d "$lib" ]; then return; fi
  if ! command -v mvn >/dev/null; then
    echo "infix: Maven is needed to build from source, and mvn is not on the PATH" >&2
    return 2
  fi
  if [ -t 2 ]; then echo "infix: building, once for each change of the sources" >&2; fi

  # Old builds are spared for a while, as a process may still be running from one.
  find "$builds" -mindepth 1 -maxdepth 1 ! -name lock -mmin +60 -exec rm -rf {} +
  build=$(mktemp -d "$builds/build.XXXXXX") || return 2
  chmod 755 "$build"
  if ! mvn --batch-mode --quiet --file "$root/pom.xml" -Dinfix.buildDirectory="$build/maven" \
    compile jar:jar@default-jar jar:jar@cli dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory="$build" \
    >"$build/log" 2>&1 9>&-; then
    grep -o '\[ERROR].*' "$build/log" | head -n 10 >&2
    echo "infix: the build failed; Maven's output is in $build/log" >&2
    return 2
  fi
  mv "$build"/maven/*.jar "$build" || return 2
  rm -rf "$build/maven" "$build/log"
  [ -d "$lib" ] || ln -sfn "${build##*/}" "$lib"
)

if [ ! -d "$lib" ]; then
  mkdir -p "$builds" || exit 2
  build_cli </dev/null >&2 9>"$builds/lock" || exit 2
fi
