# For the cluster's default ingress class. It must pass large uploads, and must not buffer server-sent events.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: lore
spec:
  tls:
    - hosts: [lore.example.org]
      secretName: lore-tls
  rules:
    - host: lore.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: lore, port: { name: http } }
