# The dashboards, for a Grafana whose sidecar looks for this label.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: lore-dashboards
    files: [dashboards/pipeline-health.json, dashboards/data-quality.json]
    options:
      disableNameSuffixHash: true
      labels: { grafana_dashboard: "1" }
