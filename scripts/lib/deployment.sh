# shellcheck shell=bash
# What the checks of the deployment files need.

can_kustomize() { "$LORE_ROOT/scripts/kustomize" "$LORE_ROOT/k8s/base" >/dev/null 2>&1; }

ensure_deployment_tools() {
  local purpose="to check the deployment files"
  command -v promtool >/dev/null || install_packages "$purpose" "Install Prometheus." prometheus
  command -v docker-compose >/dev/null || install_packages "$purpose" "Put docker-compose on the PATH." docker-compose
  command -v kustomize >/dev/null || command -v kubectl >/dev/null ||
    install_packages "$purpose" "Install kubectl." kubernetes-client
  install_node_modules "$LORE_ROOT/k8s/checks"
}
