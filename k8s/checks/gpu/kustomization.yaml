# Production with the optional GPU, so that the checks see that too.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../overlays/production]
components: [../../components/gpu]
