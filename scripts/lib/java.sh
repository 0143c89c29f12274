# shellcheck shell=bash
# How Java is started for the lore command.

# The serial collector leaves both cores of a small machine to the work, and gives memory back.
LORE_JAVA=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -XX:InitialRAMPercentage=2 -Xmn128m
  -Djava.awt.headless=true -Xshare:auto '-Xlog:cds*=off')
# A run is short, and the optimising compiler competes with it for the cores. These keep it to the hottest loops.
LORE_JAVA+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
  -XX:Tier4BackEdgeThreshold=400000 -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:MaxInlineLevel=6)

# Java names files in the locale's character set, which is ASCII where none is set, as under cron or in a container.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# glibc would hand PyTorch's tensors back to the system after each step, and fault them in again for the next.
export MALLOC_MMAP_THRESHOLD_=${MALLOC_MMAP_THRESHOLD_:-33554432} MALLOC_TRIM_THRESHOLD_=${MALLOC_TRIM_THRESHOLD_:-134217728}

# archive_classes ARCHIVE CLASSPATH
# Runs a tiny demo and saves the classes that it loaded, which takes a second off every later run.
# Java ignores the archive if it is missing or stale, so a failure here costs only that second.
archive_classes() {
  local scratch
  scratch=$(mktemp -d)
  rm -f "$1"
  if "${LORE_JAVA[@]}" -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$1.$$" "-Djava.library.path=$LORE_GDAL_JNI" \
    -cp "$2" lore.cli.Main demo --data-dir "$scratch" --records 200 --soil-layers 1 --cell-size 10m --dpi 30 \
    >/dev/null 2>&1; then
    mv "$1.$$" "$1" || true
  fi
  rm -rf "$scratch" "$1.$$"
}

# start_lore ARCHIVE CLASSPATH [ARGUMENT...]
start_lore() {
  local options
  read -ra options <<<"${LORE_JAVA_OPTS:-}"
  exec "${LORE_JAVA[@]}" "-XX:SharedArchiveFile=$1" "-Djava.library.path=$LORE_GDAL_JNI" \
    ${options[@]+"${options[@]}"} -cp "$2" lore.cli.Main "${@:3}"
}
