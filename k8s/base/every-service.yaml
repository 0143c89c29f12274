# What the five Deployments have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app.kubernetes.io/component: service }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false # they would come in as LORE_ variables
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: service
          ports: [{ name: http, containerPort: 8080 }]
          envFrom:
            - configMapRef: { name: lore-config }
          env:
            - name: LORE_DB_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_DB_PASSWORD } }
            - name: LORE_S3_ACCESS_KEY
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_S3_ACCESS_KEY } }
            - name: LORE_S3_SECRET_KEY
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_S3_SECRET_KEY } }
            - name: LORE_TOKEN
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_TOKEN } }
            - name: LORE_READ_TOKEN
              valueFrom: { secretKeyRef: { name: lore-secrets, key: LORE_READ_TOKEN } }
          # A replica listens only once the schema is migrated, which it or another may be doing.
          startupProbe:
            httpGet: { path: /q/health/started, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet: { path: /q/health/ready, port: http }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /q/health/live, port: http }
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          # Until the ingress has stopped sending requests here.
          lifecycle:
            preStop: { exec: { command: [sleep, "5"] } }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts: [{ name: scratch, mountPath: /scratch }]
      volumes:
        - name: scratch
          emptyDir: {}
