# shellcheck shell=bash
# What the launcher and the scripts share: where things are, and making sure that they are there.

LORE_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export LORE_ROOT
export LORE_CACHE=${LORE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lore}

# shellcheck source=scripts/lib/packages.sh
source "$LORE_ROOT/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/gdal.sh
source "$LORE_ROOT/scripts/lib/gdal.sh"

ensure_system() {
  command -v javac >/dev/null || fail "a JDK, version 17 or later, is needed (Debian, Ubuntu: default-jdk-headless)"
  command -v mvn >/dev/null || fail "Maven 3.8 or later is needed (Debian, Ubuntu: maven)"
  ensure_gdal
  # A headless JDK comes without what Java needs to draw text, and XGBoost needs OpenMP.
  if has_apt; then
    install_packages "to draw figures and train models" "" \
      fontconfig libfreetype6 libharfbuzz0b fonts-dejavu-core libgomp1
  fi
}

# Maven on this project, with the GDAL jar that matches the installed GDAL.
maven() {
  (cd "$LORE_ROOT" && mvn -B -ntp "-Dgdal.version=${GDAL_VERSION%.*}.0" "$@")
}

# True when a source file or folder is newer than the file given, or that file is missing.
changed_since() {
  [[ -f $1 ]] || return 0
  [[ -n $(cd "$LORE_ROOT" && find pom.xml cli/{pom.xml,src/main} {common/*,*-service}/{pom.xml,src/main} \
    -newer "$1" -print -quit 2>/dev/null) ]]
}
