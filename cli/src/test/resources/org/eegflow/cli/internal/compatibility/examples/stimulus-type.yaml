# Which stimulus was shown? An SVM for each channel or component, after Balaji and D'souza.
#
#   eegflow evaluate examples/stimulus-type.yaml muse-n170/dataset.csv

# For another task, change the labels. A headband has too few channels for an average reference.
windows:
  stimulus:
    preprocess: [{type: fir, low: 1, high: 30}]
    cut: {type: events, labels: &labels {1: house, 2: face}, start: 0ms, end: 500ms}
  # Long enough for late responses such as the P300.
  response:
    preprocess: [{type: fir, low: 1, high: 30}]
    cut: {type: events, labels: *labels, start: 0ms, end: 800ms}

features:
  channels: {from: stimulus, prepare: [{type: noisy-channels}], type: samples}
  components: {from: stimulus, prepare: [{type: noisy-channels}, {type: ica}], type: samples}
  # The two families that lead on evoked responses: the waveform, and covariance with the
  # class averages.
  waveform: {from: stimulus, type: samples, decimate: 4}
  erp: {from: stimulus, type: tangent-space, kind: erp}
  xdawn: {from: response, type: tangent-space, kind: xdawn}
  # Clipping keeps blinks from outweighing a response of a few microvolts.
  pooled:
    from: stimulus
    prepare: [{type: clip}]
    type: join
    of: &both [{type: samples, decimate: 4}, {type: tangent-space, kind: xdawn}]
  long-pooled: {from: response, prepare: [{type: clip}], type: join, of: *both}

classifiers:
  # The channel or component is chosen on training data; --report shows how each one did.
  svm-channel: {from: channels, type: per-channel, classifier: {type: svm}}
  svm-component: {from: components, type: per-channel, classifier: {type: svm}}

  erp-lr: {from: erp, type: logistic-regression, standardize: false}

  # Both families together on an early and a long window, then each alone. Trees and the RBF kernel
  # bear artifacts better than a linear rule. Targets are often rare, hence balance and the AUC.
  best:
    type: select
    metric: auc
    inner-folds: 3
    candidates:
      - from: pooled
        type: vote
        of: &voters
          - {type: lda, balance: true}
          - {type: svm, balance: true}
          - {type: extra-trees, trees: 100, min-leaf: 5, balance: true}
      - {from: long-pooled, type: vote, of: *voters}
      - {from: waveform, type: lda, balance: true}
      - {from: xdawn, type: logistic-regression, balance: true}
