apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services-to-servers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: server }
      ports: [{ port: 5432 }, { port: 9000 }, { port: 9092 }]
---
# Kafka also calls itself by its own name.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: servers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: server }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ podSelector: {} }]
      ports: [{ port: client }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: kafka }
