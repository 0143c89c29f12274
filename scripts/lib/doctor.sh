# shellcheck shell=bash
# The part of lore doctor that needs no Java. It installs and builds nothing.

AILMENTS=0

# examine WHAT REMEDY COMMAND...
# The command succeeds if the thing is there, and may print its version.
examine() {
  local found
  if found=$("${@:3}" 2>/dev/null); then
    printf 'ok       %s%s\n' "$1" "${found:+: $found}"
  else
    printf 'MISSING  %s%s\n         %s\n' "$1" "${found:+ (found $found)}" "$2"
    AILMENTS=$((AILMENTS + 1))
  fi
}

# remedy PACKAGES ADVICE
remedy() { if has_apt; then echo "As root: apt-get install $1"; else echo "$2"; fi; }

java_version() {
  local version
  version=$("${LORE_JAVA[0]}" -version 2>&1 | sed -nE 's/.* version "([0-9][^"]*)".*/\1/p')
  echo "$version"
  [[ -n $version ]] && ((${version%%[!0-9]*} >= 17))
}

gdal_version() { gdalinfo --version | sed -E 's/^GDAL ([0-9]+\.[0-9]+\.[0-9]+).*/\1/'; }

has_packages() {
  local package
  for package in "$@"; do is_installed "$package" || return; done
}

is_writable() {
  local folder=$1
  while [[ ! -e $folder ]]; do folder=$(dirname "$folder"); done
  [[ -d $folder && -w $folder ]]
}

# What a checkout and an archive both need, but for GDAL.
examine_system() {
  examine "Java 17 or later" "$(remedy "$1" "Install it, and put java on the PATH or set JAVA_HOME.")" java_version
  if has_apt; then
    examine "Fonts, for figures" "$(remedy "${FIGURE_PACKAGES[*]}" "")" has_packages "${FIGURE_PACKAGES[@]}"
    examine "OpenMP, for models" "$(remedy "${MODEL_PACKAGES[*]}" "")" has_packages "${MODEL_PACKAGES[@]}"
  fi
  examine "A cache folder, $LORE_CACHE" "Set LORE_CACHE to a folder that you can write to." is_writable "$LORE_CACHE"
}

# examine_checkout STAMP
# Returns only if the command is built, so that it can go on to load its libraries.
examine_checkout() {
  examine_system default-jdk-headless
  examine "A Java compiler" "$(remedy default-jdk-headless "Install a JDK, not only a JRE.")" command -v javac
  examine "Maven" "$(remedy maven "Install Maven 3.8 or later.")" command -v mvn
  examine "GDAL" "$(remedy gdal-bin "$GDAL_ADVICE")" gdal_version
  has_postgis || echo "later    PostGIS is needed only by lore stack up, which installs it where there is apt."
  if ((AILMENTS)); then
    ! has_apt || echo "With Java and Maven there, ./lore demo installs the rest, by sudo."
    exit 1
  elif changed_since "$1"; then
    echo "later    LORE is not built, or has changed since. Any other command builds it."
    exit 0
  fi
}
