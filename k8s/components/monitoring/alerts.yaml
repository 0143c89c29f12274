# Written by scripts/rebuild-alerts from monitoring/alerts.yml.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: lore
spec:
  groups:
    - name: lore
      rules:
        - alert: LoreServiceDown
          # From what is absent, since a service with no replica has no target to be down.
          expr: |
            absent(lore_dependency_up{app="geo"}) or absent(lore_dependency_up{app="feature"})
            or absent(lore_dependency_up{app="train"}) or absent(lore_dependency_up{app="predict"})
            or absent(lore_dependency_up{app="viz"})
          for: 5m
          labels: { severity: critical }
          annotations:
            summary: "No replica of {{ $labels.app }}-service answers."
        - alert: LoreDependencyDown
          expr: min by (dependency) (lore_dependency_up) == 0
          for: 5m
          labels: { severity: critical }
          annotations:
            summary: "A service cannot reach {{ $labels.dependency }}."
        - alert: LoreRunStuck
          # One stage has taken six hours, or a revision has waited twenty minutes for a service that is doing nothing.
          expr: |
            max by (app) (lore_revision_idle_seconds{held="true"}) > 6 * 3600
            or (
              max by (app) (lore_revision_idle_seconds{held="false"}) > 20 * 60
              unless max by (app) (lore_revision_idle_seconds{held="true"}) > 0
            )
          for: 5m
          labels: { severity: warning }
          annotations:
            summary: "A revision is stuck in {{ $labels.app }}-service."
        - alert: LoreRevisionHeld
          expr: max(lore_revisions{state="held"}) > 0
          labels: { severity: warning }
          annotations:
            summary: "Revisions that wait for someone to approve or reject them: {{ $value }}."
        - alert: LoreQueueLag
          expr: max by (topic) (lore_queue_lag) > 20
          for: 30m
          labels: { severity: warning }
          annotations:
            summary: "{{ $value }} events wait on {{ $labels.topic }}."
        - alert: LoreOutboxBacklog
          expr: max(lore_outbox_backlog) > 0
          for: 10m
          labels: { severity: warning }
          annotations:
            summary: "{{ $value }} events have not reached Kafka."
        - alert: LoreDeadLetters
          # A malformed event is never worth replaying, so the alert also ends after a day.
          expr: time() - (max by (app) (lore_dead_letter_timestamp_seconds) > 0) < 24 * 3600
          labels: { severity: warning }
          annotations:
            summary: "{{ $labels.app }}-service gave up on an event."
        - alert: LoreWatcherSilent
          expr: max(lore_gbif_watches) > 0 and time() - max(lore_gbif_poll_timestamp_seconds) > 3600
          for: 15m
          labels: { severity: warning }
          annotations:
            summary: "GBIF has not been polled for an hour."
        - alert: LoreWatcherFailing
          expr: max(lore_gbif_watches_failing) > 0
          for: 2h
          labels: { severity: warning }
          annotations:
            summary: "Polls of GBIF have failed for two hours."
