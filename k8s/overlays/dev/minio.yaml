apiVersion: v1
kind: Service
metadata:
  name: minio
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: minio }
  ports: [{ name: client, port: 9000 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: minio
spec:
  serviceName: minio
  selector:
    matchLabels: { app.kubernetes.io/name: minio }
  template:
    metadata:
      labels: { app.kubernetes.io/name: minio }
    spec:
      securityContext: { runAsUser: 1000, runAsGroup: 1000, fsGroup: 1000 }
      containers:
        - name: server
          image: pgsty/silo:RELEASE.2026-11-12T00-00-00Z
          args: [server, /data]
          ports: [{ name: client, containerPort: 9000 }]
          volumeMounts: [{ name: data, mountPath: /data }]
          readinessProbe:
            httpGet: { path: /minio/health/ready, port: client }
          env:
            - { name: MINIO_UPDATE, value: "off" }
            - name: MINIO_ROOT_USER
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_S3_ACCESS_KEY } }
            - name: MINIO_ROOT_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_S3_SECRET_KEY } }
