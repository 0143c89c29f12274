apiVersion: v1
kind: Service
metadata:
  name: lore
spec:
  selector: { app.kubernetes.io/name: viz-service }
  ports: [{ name: http, port: 80, targetPort: http }]
---
# Lists every replica of all five, for Prometheus.
apiVersion: v1
kind: Service
metadata:
  name: lore-metrics
  labels: { app.kubernetes.io/name: lore-metrics }
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/component: service }
  ports: [{ name: http, port: 8080, targetPort: http }]
