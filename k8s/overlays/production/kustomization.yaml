# For a Kafka, a PostGIS and an object store that you run elsewhere. Replace every example.org and 192.0.2.0/24.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lore
resources:
  - ../../base
  - ingress.yaml
  - network-policies.yaml
components:
  - ../../components/keda
  - ../../components/monitoring
  # - ../../components/gpu
patches:
  - path: tls-and-sasl.yaml
    target: { kind: Deployment }
  - path: two-api-replicas.yaml
images:
  - { name: lore-geo, newName: registry.example.org/lore-geo }
  - { name: lore-feature, newName: registry.example.org/lore-feature }
  - { name: lore-train, newName: registry.example.org/lore-train }
  - { name: lore-predict, newName: registry.example.org/lore-predict }
  - { name: lore-viz, newName: registry.example.org/lore-viz }
configMapGenerator:
  - name: lore-config
    behavior: merge
    literals:
      - LORE_DB_URL=jdbc:postgresql://postgis.example.org:5432/lore?sslmode=verify-full&sslrootcert=/etc/lore/ca/ca.crt
      - LORE_KAFKA_BOOTSTRAP_SERVERS=kafka.example.org:9093
      - LORE_KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - LORE_KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - LORE_KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - LORE_KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/lore/ca/ca.crt
      - LORE_S3_ENDPOINT=https://s3.example.org
