# lagThreshold is LORE_RUNS_AT_ONCE.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: geo-service
spec:
  scaleTargetRef: { name: geo-service }
  triggers:
    - type: kafka
      authenticationRef: { name: lore-kafka }
      metadata:
        topic: lore.stage.geo
        consumerGroup: lore.geo
        bootstrapServersFromEnv: LORE_KAFKA_BOOTSTRAP_SERVERS
        sasl: scram_sha512
        tls: enable
        offsetResetPolicy: earliest
        lagThreshold: "2"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: feature-service
spec:
  scaleTargetRef: { name: feature-service }
  triggers:
    - type: kafka
      authenticationRef: { name: lore-kafka }
      metadata:
        topic: lore.stage.feature
        consumerGroup: lore.feature
        bootstrapServersFromEnv: LORE_KAFKA_BOOTSTRAP_SERVERS
        sasl: scram_sha512
        tls: enable
        offsetResetPolicy: earliest
        lagThreshold: "2"
    - type: kafka
      authenticationRef: { name: lore-kafka }
      metadata:
        topic: lore.sampling
        consumerGroup: lore.sampling
        bootstrapServersFromEnv: LORE_KAFKA_BOOTSTRAP_SERVERS
        sasl: scram_sha512
        tls: enable
        offsetResetPolicy: earliest
        lagThreshold: "2"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: train-service
spec:
  scaleTargetRef: { name: train-service }
  triggers:
    - type: kafka
      authenticationRef: { name: lore-kafka }
      metadata:
        topic: lore.stage.train
        consumerGroup: lore.train
        bootstrapServersFromEnv: LORE_KAFKA_BOOTSTRAP_SERVERS
        sasl: scram_sha512
        tls: enable
        offsetResetPolicy: earliest
        lagThreshold: "2"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: predict-service
spec:
  scaleTargetRef: { name: predict-service }
  triggers:
    - type: kafka
      authenticationRef: { name: lore-kafka }
      metadata:
        topic: lore.stage.predict
        consumerGroup: lore.predict
        bootstrapServersFromEnv: LORE_KAFKA_BOOTSTRAP_SERVERS
        sasl: scram_sha512
        tls: enable
        offsetResetPolicy: earliest
        lagThreshold: "2"
