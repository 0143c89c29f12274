# shellcheck shell=bash
# Installs system packages, after saying which.

# A headless Java comes without what it needs to draw text, and XGBoost needs OpenMP.
# shellcheck disable=SC2034 # read by the files beside this one
FIGURE_PACKAGES=(fontconfig libfreetype6 libharfbuzz0b fonts-dejavu-core) MODEL_PACKAGES=(libgomp1)

say() { printf '%s\n' "$*" >&2; }
fail() {
  say "lore: $*"
  exit 1
}

# persevere PATTERN COMMAND...
# Runs a command that downloads, and again if it fails with the pattern of a broken connection in its output.
persevere() {
  local broken=$1 log attempt status
  shift
  log=$(mktemp)
  for attempt in 1 2 3 4; do
    status=0
    "$@" 2>&1 | tee "$log" || status=$?
    if ((status == 0 || attempt == 4)) || ! grep -qE "$broken" "$log"; then break; fi
    say "A download broke off. Trying again."
    sleep "$attempt"
  done
  rm -f "$log"
  return "$status"
}

# install_node_modules FOLDER
install_node_modules() {
  command -v npm >/dev/null || install_packages "to check JavaScript" "Install Node.js 18 or later." nodejs npm
  [[ ! $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] || return 0
  # What an earlier attempt fetched is kept, and the lock file's hashes vouch for it.
  (cd "$1" && persevere 'npm (error|ERR!) (network|code E(CONN|TIME|AI_AGAIN|PIPE|IDLE|INTEGRITY|5[0-9][0-9]))' \
    npm ci --prefer-offline --no-audit --no-fund --fetch-timeout 60000)
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_installed() { [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

# install_packages PURPOSE ADVICE PACKAGE...
# ADVICE is printed instead on a system without apt.
install_packages() {
  local purpose=$1 advice=$2 package missing=() as_root=()
  shift 2
  has_apt || fail "something is missing $purpose. $advice"
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "Installing $purpose: ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "ask an administrator to run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  # One unreachable third-party source should not stop us; the install says if it matters.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq -o Acquire::Retries=5 --no-install-recommends "${missing[@]}" >/dev/null ||
    fail "could not install ${missing[*]}; the cause is above"
}
