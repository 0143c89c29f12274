# What differs between the five; every-service.yaml has the rest. docs/deployment.md has the measured memory.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: geo-service
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: geo-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: geo-service }
    spec:
      containers:
        - name: service
          image: lore-geo:0.1.0
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 2Gi }
          env:
            - name: LORE_GBIF_USER
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_GBIF_USER, optional: true } }
            - name: LORE_GBIF_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_GBIF_PASSWORD, optional: true } }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: feature-service
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: feature-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: feature-service }
    spec:
      containers:
        - name: service
          image: lore-feature:0.1.0
          resources:
            requests: { cpu: 250m, memory: 1536Mi }
            limits: { memory: 3Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: train-service
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: train-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: train-service }
    spec:
      containers:
        - name: service
          image: lore-train:0.1.0
          resources:
            requests: { cpu: 250m, memory: 768Mi }
            limits: { memory: 3Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: predict-service
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: predict-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: predict-service }
    spec:
      containers:
        - name: service
          image: lore-predict:0.1.0
          resources:
            requests: { cpu: 250m, memory: 768Mi }
            limits: { memory: 3Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: viz-service
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: viz-service }
  template:
    metadata:
      labels: { app.kubernetes.io/name: viz-service }
    spec:
      containers:
        - name: service
          image: lore-viz:0.1.0
          resources:
            requests: { cpu: 250m, memory: 640Mi }
            limits: { memory: 3Gi }
          env:
            - name: LORE_DB_READ_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_DB_READ_PASSWORD, optional: true } }
