#!/bin/sh
# Lays out an OpenSearch node with the Infix plugin and runs it in the foreground, on 127.0.0.1.
set -eu

usage() {
  cat <<'END'
Usage: node.sh [--opensearch V] [--dir DIR] [--port PORT] [--heap SIZE] [-E SETTING=VALUE]...

  --opensearch V  the version of OpenSearch, such as 2.19 or 3.5.0 (default: the newest supported)
  --dir DIR       the node's home; its data is kept from run to run (default: a new temporary folder)
  --port PORT     the HTTP port; 0 takes a free one and writes it to DIR/logs/http.ports (default: 9200)
  --heap SIZE     the Java heap (default: 1g)
  -E S=V          any other node setting

JAVA_OPTS is passed to the JVM. Run as root, the node becomes the user nobody.
END
}

fail() {
  echo "node.sh: $*" >&2
  exit 2
}

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
version='' home='' port=9200 heap=1g

# Takes our own options off the arguments and leaves the -E settings there for the node.
left=$#
while [ "$left" -gt 0 ]; do
  case $1 in
    -h | --help) usage && exit ;;
    --opensearch | --dir | --port | --heap | -E) [ "$left" -ge 2 ] || fail "$1 needs a value" ;;
    *) fail "unknown option $1; see --help" ;;
  esac
  case $1 in
    --opensearch) version=$2 ;;
    --dir) home=$2 ;;
    --port) port=$2 ;;
    --heap) heap=$2 ;;
    -E) set -- "$@" "-E$2" ;;
  esac
  shift 2
  left=$((left - 2))
done

. "$root/bin/find-jdk.sh"
. "$root/bin/versions.sh"

zip=$root/target/releases/infix-$(sed -n 's|.*<infix.version>\(.*\)</.*|\1|p' "$root/pom.xml")
if [ -z "$version" ]; then
  version=${opensearch_versions##* } zip=$zip.zip build_for=''
else
  for known in $opensearch_versions; do
    if [ "${known%.*}" = "$version" ]; then version=$known; fi
  done
  case "$version: $opensearch_versions" in
    *.*.*:*" ${version%.*}."*) ;;
    *) fail "OpenSearch $version is not supported; choose from $opensearch_versions" ;;
  esac
  zip=$zip-opensearch-$version.zip build_for=-Dopensearch.version=$version
fi
if [ ! -e "$zip" ]; then
  echo "Building the plugin" >&2
  mvn -q -B -f "$root/pom.xml" package -Dmaven.test.skip=true ${build_for:+"$build_for"} >&2
fi

jars=$root/target/opensearch-jars/$version
if ! cmp -s "$here/pom.xml" "$jars/pom.xml"; then
  echo "Fetching OpenSearch" >&2
  rm -rf "$jars"
  mvn -q -B -f "$here/pom.xml" dependency:copy-dependencies -DoutputDirectory="$jars" \
    -Dopensearch.version="$version" >&2
  cp "$here/pom.xml" "$jars/pom.xml"
fi

[ -n "$home" ] || home=$(mktemp -d "${TMPDIR:-/tmp}/infix-node.XXXXXX")
mkdir -p "$home"
home=$(cd "$home" && pwd)
# The layout replaces folders, so it is made only where it was made before or where nothing is.
if [ ! -e "$home/.infix-node" ] && [ -n "$(ls -A "$home")" ]; then
  fail "$home is not empty and was not made by this script"
fi
cd "$home"
touch .infix-node

rm -rf lib modules plugins/infix logs/*.ports
mkdir -p bin config lib logs tmp plugins/infix
cp "$jars"/*.jar lib
(cd plugins/infix && "$JAVA_HOME/bin/jar" xf "$zip")

# Makes a module of jars in lib. Takes its name, its class, the module that it extends, and the jars.
module() {
  mkdir -p "modules/$1"
  cat >"modules/$1/plugin-descriptor.properties" <<END
name=$1
description=The $1 module
version=$version
opensearch.version=$version
java.version=21
classname=org.opensearch.$2
extended.plugins=$3
END
  # The modules' own policies are not in their jars. Infix, in plugins, gets no permission.
  echo 'grant { permission java.security.AllPermission; };' >"modules/$1/plugin-security.policy"
  folder=modules/$1
  shift 3
  for jar; do
    if [ -e "$jar" ]; then mv "$jar" "$folder"; fi
  done
}
case $version in
  2.*) plugin=Plugin ;;
  *) plugin=ModulePlugin ;;
esac
module transport-netty4 transport.Netty4$plugin '' lib/*netty*.jar
module lang-painless painless.Painless$plugin '' lib/*painless*.jar lib/antlr4-*.jar lib/asm-*.jar
module analysis-common analysis.common.CommonAnalysis$plugin lang-painless lib/analysis-common-*.jar
module parent-join join.ParentJoin$plugin '' lib/parent-join-*.jar
module percolator percolator.Percolator$plugin '' lib/percolator-*.jar
module reindex index.reindex.Reindex$plugin '' lib/reindex-client-*.jar \
  lib/opensearch-rest-client-*.jar lib/opensearch-ssl-config-*.jar lib/http*.jar lib/slf4j-*.jar

cat >config/opensearch.yml <<END
cluster.name: infix
network.host: 127.0.0.1
http.port: $port
transport.port: 0
node.portsfile: true
discovery.type: single-node
discovery.seed_hosts: []
cluster.routing.allocation.disk.threshold_enabled: false
END

cat >config/log4j2.properties <<'END'
appender.console.type = Console
appender.console.name = console
appender.console.layout.type = PatternLayout
appender.console.layout.pattern = [%d{ISO8601}][%-5p][%c{1}] %m%n
rootLogger.level = info
rootLogger.appenderRef.console.ref = console
END

if [ "${version%%.*}" -gt 2 ]; then
  set -- org.opensearch.bootstrap.OpenSearch "$@"
elif [ "${java_version%%[!0-9]*}" -lt 24 ]; then
  set -- -Djava.security.manager=allow org.opensearch.bootstrap.OpenSearch "$@"
else
  cp "$here/Unsandboxed.java" bin
  set -- bin/Unsandboxed.java "$@"
fi

# The collector is set as in the official distribution.
# shellcheck disable=SC2086 # JAVA_OPTS is a list of words
set -- "$JAVA_HOME/bin/java" "-Xms$heap" "-Xmx$heap" --enable-native-access=ALL-UNNAMED \
  -XX:+UseG1GC -XX:G1ReservePercent=25 -XX:InitiatingHeapOccupancyPercent=30 \
  -Djava.io.tmpdir="$home/tmp" -Djava.net.preferIPv4Stack=true -Dlog4j2.disable.jmx=true \
  -Dopensearch.path.home="$home" -Dopensearch.path.conf="$home/config" \
  -Dopensearch.distribution.type=tar ${JAVA_OPTS:-} \
  -cp "$home/lib/*" "$@"

# OpenSearch refuses to run as root.
if [ "$(id -u)" -eq 0 ]; then
  command -v setpriv >/dev/null || fail "as root this needs setpriv; run it as another user"
  group=$(id -g nobody)
  chown -Rh "nobody:$group" "$home"
  as_nobody="setpriv --reuid=nobody --regid=$group --clear-groups"
  $as_nobody test -w "$home" || fail "the user nobody cannot reach $home; choose another --dir"
  $as_nobody test -x "$1" || fail "the user nobody cannot run $1; set JAVA_HOME to another JDK"
  # shellcheck disable=SC2086
  set -- $as_nobody "$@"
fi

echo "Starting OpenSearch $version in $home" >&2
exec "$@"
