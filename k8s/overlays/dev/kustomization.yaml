# Everything in one namespace, with no operator or ingress: for kind or minikube.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lore
resources:
  - ../../base
  - kafka.yaml
  - postgis.yaml
  - minio.yaml
  - network-policies.yaml
patches:
  - path: every-server.yaml
    target: { kind: StatefulSet }
configMapGenerator:
  - name: lore-config
    behavior: merge
    literals:
      - LORE_DB_URL=jdbc:postgresql://postgis:5432/lore
      - LORE_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - LORE_S3_ENDPOINT=http://minio:9000
