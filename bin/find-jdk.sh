# shellcheck shell=sh
# Source this to export JAVA_HOME as a JDK 21 or later, and to set java_version to its version.
# Where there is none, it says so and exits with status 2.
# Set java_tool=java first if a runtime without a compiler will do.

# Takes the first argument that is the home of such a JDK.
pick_jdk() {
  for jdk; do
    if [ -x "$jdk/bin/${java_tool:-javac}" ] && [ -r "$jdk/release" ]; then
      # Reading this file is much quicker than starting a JVM to ask.
      while IFS='="' read -r jdk_key _ java_version _; do
        if [ "$jdk_key" = JAVA_VERSION ] && [ "${java_version%%[!0-9]*}" -ge 21 ]; then
          export JAVA_HOME="$jdk"
          return 0
        fi
      done <"$jdk/release"
    fi
  done
  return 1
}

find_jdk() {
  pick_jdk "${JAVA_HOME:-}" && return
  jdk=$(readlink -f "$(command -v java)" 2>/dev/null) || true
  pick_jdk "${jdk%/bin/java}" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /usr/jdk/* /opt/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* "${HOME:-}"/.gradle/jdks/* \
    "${HOME:-}"/.asdf/installs/java/* "${HOME:-}"/.local/share/mise/installs/java/* && return
  # The java on the PATH may be a version manager's shim, which only running it sees through.
  pick_jdk "$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')"
}

if ! find_jdk; then
  echo "infix: JDK 21 or later is needed and none was found: install one, or set JAVA_HOME to it" >&2
  exit 2
fi
