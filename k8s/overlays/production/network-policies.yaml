apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services-to-servers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  policyTypes: [Egress]
  egress:
    - to: [{ ipBlock: { cidr: 192.0.2.0/24 } }] # where PostGIS, Kafka and the object store are
      ports: [{ port: 5432 }, { port: 9093 }, { port: 443 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ingress-to-api
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: viz-service }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: ingress } # where the ingress controller runs
      ports: [{ port: http }]
