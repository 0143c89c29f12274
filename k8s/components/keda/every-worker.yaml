- op: add
  path: /spec/minReplicaCount
  value: 1 # the watcher, the inbox and the metrics need one
- op: add
  path: /spec/maxReplicaCount
  value: 6 # LORE_PARTITIONS
- op: add
  path: /spec/advanced
  value:
    horizontalPodAutoscalerConfig:
      behavior:
        # The replica that goes may be in mid-stage, and that stage then starts again.
        scaleDown: { stabilizationWindowSeconds: 1800 }
