# The five services. An overlay adds the addresses to lore-config, and the Secret lore-secrets is made by hand.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - deployments.yaml
  - services.yaml
  - disruption-budgets.yaml
  - network-policies.yaml
patches:
  - path: every-service.yaml
    target: { kind: Deployment }
labels:
  - pairs: { app.kubernetes.io/part-of: lore }
    includeTemplates: true
configMapGenerator:
  - name: lore-config
    literals:
      - LORE_DB_USER=lore
      - LORE_S3_BUCKET=lore
      - LORE_S3_REGION=us-east-1
      - LORE_OTLP_ENDPOINT=
