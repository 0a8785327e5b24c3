# Alerts for each way that predictions can stop. Scrape every 30 s or faster, and give each
# installation (each --prefix) one job, whose name begins with "eegflow".
groups:
  - name: eegflow
    rules:
      - alert: EegflowServiceDown
        expr: up{job=~"eegflow.*"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"
      - alert: EegflowNoService
        expr: absent(eegflow_ready)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No eegflow service is being scraped"
      - alert: EegflowNotReady
        expr: eegflow_ready == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.service }} is not ready; its /ready says what it waits for"
      - alert: EegflowKafkaUnreachable
        expr: eegflow_kafka_reachable == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.service }} cannot reach Kafka"
      - alert: EegflowNoModel
        expr: max by (job) (eegflow_pipeline_models{state="active"}) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "No model is deployed"
      - alert: EegflowStageHasNoCopy
        expr: max by (job, stage, consumer_group) (eegflow_pipeline_copies) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No service runs the stage {{ $labels.stage }}"
      - alert: EegflowNoTechnicalChecks
        expr: >-
          count by (job) (eegflow_stage_partitions)
          unless count by (job) (eegflow_stage_partitions{stage="technical"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "No episode service looks for lost signal or missing predictions"
      - alert: EegflowStageStuck
        expr: >-
          max by (job, stage, consumer_group) (
          min_over_time(eegflow_pipeline_lag[2m]) > 0
          and changes(eegflow_pipeline_committed[2m]) == 0)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stage }} has input and commits nothing"
      - alert: EegflowStageFallsBehind
        expr: >-
          max by (job, stage, consumer_group) (
          eegflow_pipeline_lag > 1000 and deriv(eegflow_pipeline_lag[10m]) > 0)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stage }} is slower than its input, or stuck on one partition"
      - alert: EegflowStageKeepsRestarting
        expr: increase(eegflow_stage_restarts_total[10m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stage }} keeps going back to its last commit; see the service's log"
      - alert: EegflowSwapDoesNotFinish
        expr: max by (job) (eegflow_pipeline_models{state="retiring"}) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "A replaced model still has windows to answer"
      # Drop this rule where beds often stand empty.
      - alert: EegflowNoSamples
        expr: max by (job) (changes(eegflow_pipeline_written{topic="samples"}[5m])) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "No source sends samples"
      # Lengthen the wait for a model whose windows are minutes apart.
      - alert: EegflowNoPredictions
        expr: >-
          max by (job) (changes(eegflow_pipeline_written{topic="samples"}[2m])) > 2
          and max by (job) (changes(eegflow_pipeline_written{topic="predictions"}[2m])) == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "Samples arrive, and no prediction comes of them"
      # This counter first appears at 1, which increase() alone would miss.
      - alert: EegflowDeadLetters
        expr: >-
          increase(eegflow_stage_dead_letters_total[10m]) > 0
          or (eegflow_stage_dead_letters_total > 0 unless eegflow_stage_dead_letters_total offset 10m)
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stage }} wrote a {{ $labels.kind }} letter; see 'eegflow dead-letters'"
      - alert: EegflowLiveInputRefused
        expr: increase(eegflow_live_messages_total{outcome="refused"}[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "A live source's messages are refused"
      - alert: EegflowDroppedFileRefused
        expr: >-
          increase(eegflow_drop_files_total{outcome="refused"}[10m]) > 0
          or (eegflow_drop_files_total{outcome="refused"} > 0 unless eegflow_drop_files_total{outcome="refused"} offset 10m)
        labels: {severity: warning}
        annotations:
          summary: "A dropped file was refused"
      - alert: EegflowDiskLow
        expr: max by (job) (eegflow_disk_low) == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "A broker's disk is nearly full"
      - alert: EegflowDiskFull
        expr: max by (job) (eegflow_disk_full) == 1
        labels: {severity: critical}
        annotations:
          summary: "A broker's disk is full, and samples are refused"
      - alert: EegflowClusterError
        expr: max by (job, check) (eegflow_cluster_findings{level="error"}) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The check of {{ $labels.check }} fails; run 'eegflow doctor'"
      - alert: EegflowClusterWarning
        expr: max by (job, check) (eegflow_cluster_findings{level="warning"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The check of {{ $labels.check }} warns; run 'eegflow doctor'"
