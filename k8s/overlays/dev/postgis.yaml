apiVersion: v1
kind: Service
metadata:
  name: postgis
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: postgis }
  ports: [{ name: client, port: 5432 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgis
spec:
  serviceName: postgis
  selector:
    matchLabels: { app.kubernetes.io/name: postgis }
  template:
    metadata:
      labels: { app.kubernetes.io/name: postgis }
    spec:
      securityContext: { runAsUser: 999, runAsGroup: 999, fsGroup: 999 }
      containers:
        - name: server
          image: imresamu/postgis:17-3.5.2-bullseye # for both x86-64 and ARM
          ports: [{ name: client, containerPort: 5432 }]
          volumeMounts: [{ name: data, mountPath: /var/lib/postgresql/data }]
          readinessProbe:
            exec: { command: [pg_isready, -h, 127.0.0.1, -U, lore] }
          env:
            - { name: PGDATA, value: "/var/lib/postgresql/data/cluster" }
            - { name: POSTGRES_DB, value: "lore" }
            - { name: POSTGRES_USER, value: "lore" }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_DB_PASSWORD } }
