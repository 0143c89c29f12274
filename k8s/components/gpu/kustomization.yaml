# Gives train-service one NVIDIA GPU. The volume claim lore-libtorch must hold libtorch 2.7.1 for CUDA 12.8.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: train-service.yaml
