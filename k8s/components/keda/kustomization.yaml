# Needs KEDA. Scales each worker on its topic's lag, which counts the events in hand too.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-objects.yaml
  - authentication.yaml
patches:
  - path: every-worker.yaml
    target: { kind: ScaledObject }
