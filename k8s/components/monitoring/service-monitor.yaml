apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: lore
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: lore-metrics }
  endpoints:
    - port: http
      path: /q/metrics
      interval: 15s
      authorization:
        credentials: { name: lore-secrets, key: LORE_READ_TOKEN }
      relabelings: [{ targetLabel: job, replacement: lore }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: prometheus-to-services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring } # where Prometheus runs
      ports: [{ port: http }]
