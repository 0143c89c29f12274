# shellcheck shell=bash
# What the launcher and the scripts share: where things are, and making sure that they are there.

LORE_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export LORE_ROOT
export LORE_CACHE=${LORE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lore}

# shellcheck source=scripts/lib/packages.sh
source "$LORE_ROOT/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/gdal.sh
source "$LORE_ROOT/scripts/lib/gdal.sh"
# shellcheck source=scripts/lib/services.sh
source "$LORE_ROOT/scripts/lib/services.sh"
# shellcheck source=scripts/lib/deployment.sh
source "$LORE_ROOT/scripts/lib/deployment.sh"
# shellcheck source=scripts/lib/dashboard.sh
source "$LORE_ROOT/scripts/lib/dashboard.sh"
# shellcheck source=scripts/lib/doctor.sh
source "$LORE_ROOT/scripts/lib/doctor.sh"

ensure_system() {
  command -v javac >/dev/null || fail "a JDK, version 17 or later, is needed (Debian, Ubuntu: default-jdk-headless)"
  command -v mvn >/dev/null || fail "Maven 3.8 or later is needed (Debian, Ubuntu: maven)"
  ensure_gdal
  if has_apt; then
    install_packages "to draw figures and train models" "" "${FIGURE_PACKAGES[@]}" "${MODEL_PACKAGES[@]}"
  fi
}

# Maven on this project, with the GDAL jar that matches the installed GDAL.
maven() {
  (cd "$LORE_ROOT" &&
    persevere '^\[ERROR\].*Could not transfer' mvn -B -ntp "-Dgdal.version=${GDAL_VERSION%.*}.0" "$@")
}

# changed_since FILE [MODULE...]
# True when the file is missing, or a source of the command or of a further module is newer.
changed_since() (
  stamp=$1
  shift
  [[ -f $stamp ]] || return 0
  cd "$LORE_ROOT" || return 0
  sources=()
  for module in . cli common/{core,gis,model} ./*-service "$@"; do
    sources+=("$module/pom.xml" "$module/src/main")
  done
  [[ -n $(find "${sources[@]}" -newer "$stamp" -print -quit 2>/dev/null) ]]
)
