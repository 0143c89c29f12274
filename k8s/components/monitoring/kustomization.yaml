# Needs the Prometheus operator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - ../../../monitoring
  - service-monitor.yaml
  - alerts.yaml
patches:
  # kube-prometheus-stack reads only the monitors and rules that bear the name of its Helm release. Put yours here.
  - target: { group: monitoring.coreos.com }
    patch: |
      apiVersion: monitoring.coreos.com/v1
      kind: any
      metadata:
        name: any
        labels: { release: kube-prometheus-stack }
