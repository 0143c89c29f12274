# shellcheck shell=bash
# How Java is started for the lore command.

# The serial collector leaves both cores of a small machine to the work, and gives memory back.
LORE_JAVA=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -XX:InitialRAMPercentage=2 -Xmn128m
  -Djava.awt.headless=true -Xshare:auto '-Xlog:cds*=off')
# A run is short, and Java's compilers compete with it for the cores. docs/performance.md says what these save.
# The quick compiler starts on a loop sooner, inlines less, and leaves out the counters that would slow its code.
LORE_JAVA+=(-XX:Tier3BackEdgeThreshold=5000 -XX:Tier3DelayOn=1000 -XX:C1MaxInlineSize=15 -XX:C1MaxInlineLevel=3
  -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls
  -XX:-C1ProfileCheckcasts -XX:-C1ProfileBranches)
# The optimising one keeps to the hottest loops, and spends less on each.
LORE_JAVA+=(-XX:Tier4InvocationThreshold=500000 -XX:Tier4MinInvocationThreshold=100000 -XX:Tier4CompileThreshold=1500000
  -XX:Tier4BackEdgeThreshold=2000000 -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:MaxInlineLevel=6
  -XX:LoopOptsCount=8 -XX:-DoEscapeAnalysis -XX:LoopUnrollLimit=30 -XX:-LoopUnswitching -XX:-PartialPeelLoop)
# Only optimised code uses the processor's SHA instructions, so that is wanted at once.
LORE_JAVA+=(-XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.*::*,0.002')

# Java names files in the locale's character set, which is ASCII where none is set, as under cron or in a container.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# glibc would hand PyTorch's tensors back to the system after each step, and fault them in again for the next.
export MALLOC_MMAP_THRESHOLD_=${MALLOC_MMAP_THRESHOLD_:-33554432} MALLOC_TRIM_THRESHOLD_=${MALLOC_TRIM_THRESHOLD_:-134217728}

# Prints a number that changes when Java is upgraded or another is chosen. An archive of classes fits only one.
java_build() {
  local java
  java=$(readlink -f "$(command -v "${LORE_JAVA[0]}")") || true
  { echo "$java"; cat "${java%/bin/java}/release" || true; } 2>/dev/null | cksum | cut -d' ' -f1
}

# archive_classes ARCHIVE CLASSPATH
# Runs a tiny demo and a revision of it, and saves the classes that they load, which takes a second off every later run.
# Java ignores the archive if it is stale, so a failure here costs only that second.
archive_classes() (
  scratch=$(mktemp -d)
  draft=$1.$$
  trap 'rm -rf "$scratch" "$draft"' EXIT
  rm -f "$1"
  classpath=$2
  rehearse() {
    "${LORE_JAVA[@]}" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$scratch/$1.classes" \
      "-Djava.library.path=$LORE_GDAL_JNI" -cp "$classpath" lore.cli.Main "$@" --data-dir "$scratch" --dpi 30
  }
  {
    rehearse demo --records 200 --soil-layers 1 --cell-size 10m &&
      sed '$d' "$scratch/synthetic-inputs/occurrences.csv" >"$scratch/fewer.csv" &&
      rehearse run --config "$scratch/run.yaml" --occurrences-file "$scratch/fewer.csv" &&
      # Later releases of Java number the classes, and the two lists' numbers would clash.
      sed -e '/ source: /d' -e 's/ id: [0-9]*$//' "$scratch"/*.classes | awk '!seen[$0]++' >"$scratch/all" &&
      "${LORE_JAVA[@]}" -Xshare:dump "-XX:SharedClassListFile=$scratch/all" "-XX:SharedArchiveFile=$draft" -cp "$classpath" &&
      mv "$draft" "$1"
  } >/dev/null 2>&1 || true
)

# start_lore ARCHIVE CLASSPATH [ARGUMENT...]
start_lore() {
  local options
  read -ra options <<<"${LORE_JAVA_OPTS:-}"
  [[ ! -f $1 ]] || LORE_JAVA+=("-XX:SharedArchiveFile=$1")
  exec "${LORE_JAVA[@]}" "-Djava.library.path=$LORE_GDAL_JNI" ${options[@]+"${options[@]}"} -cp "$2" lore.cli.Main "${@:3}"
}
