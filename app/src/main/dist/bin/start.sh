# shellcheck shell=sh
# Starts the JVM for both launchers: start FOLDER_OF_JAR ARGUMENTS...

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# A class-data archive halves the time to start. It is made once, and only helps: a JVM that cannot use it ignores it.
archive_classes() {
  : >"$1/partita.tried"
  rows=$(i=0; while [ $i -lt 60 ]; do i=$((i + 1)); echo "a$((i % 3)),$((i % 2)),$((i % 7)).5,$i.$((i % 9))"; done)
  for format in json text; do
    printf 'a,b,x,y\n%s\n' "$rows" | "$java" -XX:DumpLoadedClassList="$1/$format.$$.list" -Xshare:off -cp "$1/partita.jar" \
      dev.partita.app.cli.Main anova - 'y ~ a*b + x' --covariate x --posthoc a --format $format
  done
  sed 's/ id: .*//' "$1"/*.$$.list | awk '!seen[$0]++' >"$1/classes.$$"
  "$java" -Xshare:dump -XX:SharedClassListFile="$1/classes.$$" -XX:SharedArchiveFile="$1/partita.$$.jsa" -cp "$1/partita.jar" &&
    mv -f "$1/partita.$$.jsa" "$1/partita.jsa"
  rm -f "$1"/*.$$.list "$1/classes.$$" "$1/partita.$$.jsa"
}

start() {
  lib=$1
  shift
  if ! command -v "$java" >/dev/null; then
    echo "partita: Java 17 or later is needed. Install a JDK, or set JAVA_HOME." >&2
    exit 2
  fi
  if [ ! -e "$lib/partita.tried" ] && [ -w "$lib" ]; then
    (archive_classes "$(CDPATH='' cd "$lib" && pwd)") >/dev/null 2>&1 </dev/null
  fi
  # Under the C locale Java would garble names with accents in arguments and paths.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  terminal=false
  [ -t 2 ] && terminal=true
  tuning="-XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"
  [ -e "$lib/partita.jsa" ] && shared=$lib/partita.jsa
  # shellcheck disable=SC2086
  exec "$java" $tuning ${shared:+"-XX:SharedArchiveFile=$shared"} -Xlog:disable -Dpartita.terminal=$terminal \
    $PARTITA_JAVA_OPTS -cp "$lib/partita.jar" dev.partita.app.cli.Main "$@"
}
