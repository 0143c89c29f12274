# Needs the Prometheus operator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - ../../../monitoring
  - service-monitor.yaml
  - alerts.yaml
