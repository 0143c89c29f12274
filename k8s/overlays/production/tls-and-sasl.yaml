apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_USER
              valueFrom: { secretKeyRef: { name: lore-kafka, key: username } }
            - name: KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: lore-kafka, key: password } }
            - name: LORE_KAFKA_SASL_JAAS_CONFIG
              value: >-
                org.apache.kafka.common.security.scram.ScramLoginModule required
                username="$(KAFKA_USER)" password="$(KAFKA_PASSWORD)";
          volumeMounts: [{ name: ca, mountPath: /etc/lore/ca, readOnly: true }]
      volumes:
        - name: ca
          secret: { secretName: lore-ca }
