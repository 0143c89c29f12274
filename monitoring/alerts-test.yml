# promtool test rules monitoring/alerts-test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a service goes, and comes back
    interval: 1m
    input_series:
      - { series: 'lore_dependency_up{app="geo"}', values: 1x30 }
      - { series: 'lore_dependency_up{app="feature"}', values: 1x30 }
      - { series: 'lore_dependency_up{app="train"}', values: 1x9 stale _x9 1x10 }
      - { series: 'lore_dependency_up{app="predict"}', values: 1x30 }
      - { series: 'lore_dependency_up{app="viz", instance="a"}', values: 1x30 }
      - { series: 'lore_dependency_up{app="viz", instance="b"}', values: 1 stale }
    alert_rule_test:
      - { alertname: LoreServiceDown, eval_time: 13m }
      - alertname: LoreServiceDown
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: critical, app: train }
            exp_annotations: { summary: No replica of train-service answers. }
      - { alertname: LoreServiceDown, eval_time: 21m }

  - name: one replica loses Kafka, and PostGIS only restarts
    interval: 1m
    input_series:
      - { series: 'lore_dependency_up{app="geo", dependency="kafka"}', values: 1x10 }
      - { series: 'lore_dependency_up{app="viz", dependency="kafka"}', values: 0x10 }
      - { series: 'lore_dependency_up{app="viz", dependency="postgis"}', values: 1x4 0x2 1x3 }
    alert_rule_test:
      - alertname: LoreDependencyDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, dependency: kafka }
            exp_annotations: { summary: A service cannot reach kafka. }

  - name: a revision behind a long stage is not stuck, but one that nobody takes is
    interval: 1m
    input_series:
      - { series: 'lore_revision_idle_seconds{app="train", held="true"}', values: 0+60x400 }
      - { series: 'lore_revision_idle_seconds{app="train", held="false"}', values: 0+60x400 }
      - { series: 'lore_revision_idle_seconds{app="geo", held="true"}', values: 0x400 }
      - { series: 'lore_revision_idle_seconds{app="geo", held="false"}', values: 0+60x40 0x360 }
    alert_rule_test:
      - { alertname: LoreRunStuck, eval_time: 19m }
      - alertname: LoreRunStuck
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: warning, app: geo }
            exp_annotations: { summary: A revision is stuck in geo-service. }
      - { alertname: LoreRunStuck, eval_time: 5h }
      - alertname: LoreRunStuck
        eval_time: 6h10m
        exp_alerts:
          - exp_labels: { severity: warning, app: train }
            exp_annotations: { summary: A revision is stuck in train-service. }

  - name: lag that lasts, counted once however many replicas report it
    interval: 1m
    input_series:
      - { series: 'lore_queue_lag{topic="lore.stage.train", instance="a"}', values: 25x40 }
      - { series: 'lore_queue_lag{topic="lore.stage.train", instance="b"}', values: 25x40 }
      - { series: 'lore_queue_lag{topic="lore.stage.geo"}', values: 100x20 2x20 }
    alert_rule_test:
      - { alertname: LoreQueueLag, eval_time: 15m }
      - alertname: LoreQueueLag
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning, topic: lore.stage.train }
            exp_annotations: { summary: 25 events wait on lore.stage.train. }

  - name: an outbox that does not empty
    interval: 1m
    input_series:
      - { series: lore_outbox_backlog, values: 1x5 0 3x15 }
    alert_rule_test:
      - { alertname: LoreOutboxBacklog, eval_time: 12m }
      - alertname: LoreOutboxBacklog
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 3 events have not reached Kafka. }

  - name: a dead letter alerts until it is replayed or a day old
    interval: 5m
    input_series:
      - { series: 'lore_dead_letter_timestamp_seconds{app="geo"}', values: 0 0 600x300 }
      - { series: 'lore_dead_letter_timestamp_seconds{app="viz"}', values: 0 0 600 0x300 }
    alert_rule_test:
      - { alertname: LoreDeadLetters, eval_time: 5m }
      - alertname: LoreDeadLetters
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, app: geo }
            exp_annotations: { summary: geo-service gave up on an event. }
      - { alertname: LoreDeadLetters, eval_time: 25h }

  - name: the watcher stops after an hour, and its watch is removed after three
    interval: 1m
    input_series:
      - { series: lore_gbif_watches, values: 1x180 0x60 }
      - { series: lore_gbif_poll_timestamp_seconds, values: 0+60x60 3600x120 0x60 }
    alert_rule_test:
      - { alertname: LoreWatcherSilent, eval_time: 2h }
      - alertname: LoreWatcherSilent
        eval_time: 2h20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: GBIF has not been polled for an hour. }
      - { alertname: LoreWatcherSilent, eval_time: 4h }

  - name: GBIF is busy for an hour, and later refuses for good
    interval: 1m
    input_series:
      - { series: lore_gbif_watches_failing, values: 1x60 0x10 1x140 }
    alert_rule_test:
      - { alertname: LoreWatcherFailing, eval_time: 2h30m }
      - alertname: LoreWatcherFailing
        eval_time: 3h20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Polls of GBIF have failed for two hours. }

  - name: a revision is held after an hour, and decided on an hour later
    interval: 1m
    input_series:
      - { series: 'lore_revisions{app="viz", state="held"}', values: 0x60 1x60 0x60 }
      - { series: 'lore_revisions{app="viz", state="rejected"}', values: 3x180 }
    alert_rule_test:
      - { alertname: LoreRevisionHeld, eval_time: 50m }
      - alertname: LoreRevisionHeld
        eval_time: 70m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Revisions that wait for someone to approve or reject them: 1." }
      - { alertname: LoreRevisionHeld, eval_time: 2h30m }
