# shellcheck shell=bash
# What the dashboard's tests need.

# Sets LORE_CHROMIUM.
ensure_browser_tests() {
  install_node_modules "$LORE_ROOT/viz-service"
  if [[ -z ${LORE_CHROMIUM:-} ]]; then
    command -v chromium >/dev/null ||
      install_packages "to test the dashboard" "Set LORE_CHROMIUM to Chromium or Chrome." chromium
    LORE_CHROMIUM=$(command -v chromium)
  fi
  export LORE_CHROMIUM
}
