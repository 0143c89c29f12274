apiVersion: v1
kind: Namespace
metadata:
  name: lore
  labels:
    pod-security.kubernetes.io/enforce: restricted
