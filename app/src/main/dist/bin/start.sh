# shellcheck shell=sh
# Starts the JVM for both launchers: start FOLDER_OF_JAR ARGUMENTS...

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# A class-data archive shortens the start. It is made once for a JVM, and only helps: a JVM that cannot use it ignores it.
archive_classes() {
  echo "$java" >"$1/partita.tried"
  awk 'BEGIN { print "a,b,x,y"; for (i = 0; i < 60000; i++) print "a" i % 3 "," i % 2 "," i % 7 ".5," i % 11 "." i % 9 }' >"$1/rows.$$"
  for run in 'json y~a*b' 'text y~a*b+x --covariate=x --posthoc=a'; do
    # shellcheck disable=SC2086
    (set -f && "$java" -XX:DumpLoadedClassList="$1/${run%% *}.$$.list" -Xshare:off -cp "$1/partita.jar" \
      dev.partita.app.cli.Main anova "$1/rows.$$" --format $run)
  done
  sed 's/ id: .*//' "$1"/*.$$.list | awk '!seen[$0]++' >"$1/classes.$$"
  "$java" -Xshare:dump -XX:SharedClassListFile="$1/classes.$$" -XX:SharedArchiveFile="$1/partita.$$.jsa" -cp "$1/partita.jar" &&
    mv -f "$1/partita.$$.jsa" "$1/partita.jsa"
  rm -f "$1"/*.$$.list "$1/rows.$$" "$1/classes.$$" "$1/partita.$$.jsa"
}

start() {
  lib=$1
  shift
  if ! command -v "$java" >/dev/null; then
    echo "partita: Java 17 or later is needed. Install a JDK, or set JAVA_HOME." >&2
    exit 2
  fi
  tried=
  [ ! -e "$lib/partita.tried" ] || read -r tried <"$lib/partita.tried"
  if [ "$tried" != "$java" ] && [ -w "$lib" ]; then
    (archive_classes "$(CDPATH='' cd "$lib" && pwd)") >/dev/null 2>&1 </dev/null
  fi
  # Under the C locale Java would garble names with accents in arguments and paths.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  terminal=false
  [ -t 2 ] && terminal=true
  # Chosen by measurement; see docs/performance.md. A single analysis is over before the optimising compiler pays off.
  tuning="-XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData -XX:+UseTransparentHugePages"
  case $1 in
    serve) ;;
    batch) tuning="$tuning -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0" ;;
    *) tuning="$tuning -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -XX:TieredStopAtLevel=1 -Xmn16m" ;;
  esac
  case "$1 $PARTITA_JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" in serve* | *+Use*GC*) ;; *) tuning="$tuning -XX:+UseSerialGC" ;; esac
  shared=
  [ -e "$lib/partita.jsa" ] && shared=$lib/partita.jsa
  # shellcheck disable=SC2086
  exec "$java" $tuning ${shared:+"-XX:SharedArchiveFile=$shared"} -Xlog:disable -Dpartita.terminal=$terminal \
    $PARTITA_JAVA_OPTS -cp "$lib/partita.jar" dev.partita.app.cli.Main "$@"
}
