# One replica of a service at a time. A service with only one can still be drained: its revisions wait.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: geo-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: geo-service }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: feature-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: feature-service }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: train-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: train-service }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: predict-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: predict-service }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: viz-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: viz-service }
