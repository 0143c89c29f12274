apiVersion: apps/v1
kind: Deployment
metadata:
  name: train-service
spec:
  # There may be no second GPU for the new replica to start on.
  strategy:
    rollingUpdate: { maxUnavailable: 1, maxSurge: 0 }
  template:
    spec:
      tolerations: [{ key: nvidia.com/gpu, operator: Exists, effect: NoSchedule }]
      containers:
        - name: service
          env:
            - { name: LORE_DEVICE, value: cuda }
            - { name: PYTORCH_LIBRARY_PATH, value: /opt/libtorch/lib }
            - { name: PYTORCH_VERSION, value: 2.7.1 }
            - { name: PYTORCH_FLAVOR, value: cu128 }
            - { name: LD_LIBRARY_PATH, value: "/opt/libtorch/lib:/usr/local/nvidia/lib64" }
            - { name: NVIDIA_DRIVER_CAPABILITIES, value: "compute,utility" }
          resources:
            limits: { nvidia.com/gpu: 1, memory: 8Gi }
          volumeMounts: [{ name: libtorch, mountPath: /opt/libtorch, readOnly: true }]
      volumes:
        - name: libtorch
          persistentVolumeClaim: { claimName: lore-libtorch, readOnly: true }
