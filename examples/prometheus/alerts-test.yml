# Run with: promtool test rules alerts-test.yml
# Each case lasts 40 minutes, and lists all the alerts that fire at its end.
rule_files: [alerts.yml]
evaluation_interval: 30s
tests:
  - name: all is well
    interval: 30s
    input_series:
      - {series: 'up{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_kafka_reachable{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_models{job="eegflow",state="active"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_models{job="eegflow",state="retiring"}', values: 1+0x4 0+0x75}
      - {series: 'eegflow_pipeline_copies{job="eegflow",stage="lda",consumer_group="g"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_lag{job="eegflow",stage="lda",consumer_group="g"}', values: 20+0x80}
      - {series: 'eegflow_pipeline_committed{job="eegflow",stage="lda",consumer_group="g"}', values: 0+30x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="samples"}', values: 0+300x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="predictions"}', values: 0+30x80}
      - {series: 'eegflow_stage_restarts_total{job="eegflow",stage="lda",consumer_group="g"}', values: 0+0x70 1+0x9}
      - {series: 'eegflow_stage_dead_letters_total{job="eegflow",kind="SILENT"}', values: 2+0x80}
      - {series: 'eegflow_live_messages_total{job="eegflow",outcome="refused"}', values: 3+0x80}
      - {series: 'eegflow_drop_files_total{job="eegflow",outcome="refused"}', values: 1+0x80}
      - {series: 'eegflow_disk_low{job="eegflow"}', values: 0+0x80}
      - {series: 'eegflow_disk_full{job="eegflow"}', values: 0+0x80}
      - {series: 'eegflow_cluster_findings{job="eegflow",level="error"}', values: 0+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples: []
  - name: a process has died
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'up{job="eegflow"}', values: 0+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowServiceDown"}', value: 1}
  - name: nothing is scraped
    interval: 30s
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNoService"}', value: 1}
  - name: no episode service runs
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_stage_partitions{job="eegflow", stage="lda"}', values: 8+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNoTechnicalChecks"}', value: 1}
  - name: Kafka is away
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 0+0x80}
      - {series: 'eegflow_kafka_reachable{job="eegflow"}', values: 0+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNotReady"}', value: 1}
          - {labels: '{alertname="EegflowKafkaUnreachable"}', value: 1}
  - name: the model was undeployed
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_models{job="eegflow",state="active"}', values: 0+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNoModel"}', value: 1}
  - name: nobody runs a stage
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_copies{job="eegflow",stage="lda",consumer_group="g"}', values: 0+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowStageHasNoCopy"}', value: 1}
  - name: a stage is stuck
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_lag{job="eegflow",stage="lda",consumer_group="g"}', values: 5+0x80}
      - {series: 'eegflow_pipeline_committed{job="eegflow",stage="lda",consumer_group="g"}', values: 70+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowStageStuck"}', value: 1}
  - name: a stage is too slow
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_lag{job="eegflow",stage="lda",consumer_group="g"}', values: 0+100x80}
      - {series: 'eegflow_pipeline_committed{job="eegflow",stage="lda",consumer_group="g"}', values: 0+30x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowStageFallsBehind"}', value: 1}
  - name: a stage is catching up
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_lag{job="eegflow",stage="lda",consumer_group="g"}', values: 20000-100x80}
      - {series: 'eegflow_pipeline_committed{job="eegflow",stage="lda",consumer_group="g"}', values: 0+300x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples: []
  - name: a stage fails again and again
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_stage_restarts_total{job="eegflow",stage="lda",consumer_group="g"}', values: 0+1x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowStageKeepsRestarting"}', value: 1}
  - name: an old model never retires
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_models{job="eegflow",state="retiring"}', values: 1+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowSwapDoesNotFinish"}', value: 1}
  - name: the sources are silent
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="samples"}', values: 9+0x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="predictions"}', values: 9+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNoSamples"}', value: 1}
  - name: samples get no answer
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="samples"}', values: 0+300x80}
      - {series: 'eegflow_pipeline_written{job="eegflow",topic="predictions"}', values: 9+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowNoPredictions"}', value: 1}
  - name: the first dead letter
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_stage_dead_letters_total{job="eegflow",kind="SILENT"}', values: _x75 1+0x5}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowDeadLetters"}', value: 1}
  - name: a later dead letter
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_stage_dead_letters_total{job="eegflow",kind="EXPIRED"}', values: 1+0x75 2+0x4}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowDeadLetters"}', value: 1}
  - name: input is refused
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_live_messages_total{job="eegflow",outcome="refused"}', values: 0+0x75 1+0x4}
      - {series: 'eegflow_drop_files_total{job="eegflow",outcome="refused"}', values: _x75 1+0x5}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowLiveInputRefused"}', value: 1}
          - {labels: '{alertname="EegflowDroppedFileRefused"}', value: 1}
  - name: the disk fills
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_disk_low{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_disk_full{job="eegflow"}', values: 0+0x78 1 1}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowDiskLow"}', value: 1}
          - {labels: '{alertname="EegflowDiskFull"}', value: 1}
  - name: doctor finds faults
    interval: 30s
    input_series:
      - {series: 'eegflow_ready{job="eegflow"}', values: 1+0x80}
      - {series: 'eegflow_cluster_findings{job="eegflow",check="topics",level="error"}', values: 1+0x80}
      - {series: 'eegflow_cluster_findings{job="eegflow",check="clocks",level="warning"}', values: 1+0x80}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="EegflowClusterError"}', value: 1}
          - {labels: '{alertname="EegflowClusterWarning"}', value: 1}
