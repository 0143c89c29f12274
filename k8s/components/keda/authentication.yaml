apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: lore-kafka
spec:
  secretTargetRef:
    - { parameter: username, name: lore-kafka, key: username }
    - { parameter: password, name: lore-kafka, key: password }
    - { parameter: ca, name: lore-ca, key: ca.crt }
