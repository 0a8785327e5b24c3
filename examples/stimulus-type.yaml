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
  waveform: {from: stimulus, type: samples, decimate: 4}
  long-waveform: {from: response, type: samples, decimate: 4}
  erp: {from: stimulus, type: tangent-space, kind: erp}
  long-erp: {from: response, type: tangent-space, kind: xdawn}

classifiers:
  # The channel or component is chosen on training data; --report shows how each one did.
  svm-channel: {from: channels, type: per-channel, classifier: {type: svm}}
  svm-component: {from: components, type: per-channel, classifier: {type: svm}}

  # The two families that lead on evoked responses, each on an early and a long window, and the
  # paper's SVM on all channels at once. Targets are often rare, hence balance and the AUC.
  best:
    type: select
    metric: auc
    candidates:
      - {from: waveform, type: lda, balance: true}
      - {from: long-waveform, type: lda, balance: true}
      - {from: erp, type: logistic-regression, balance: true}
      - {from: long-erp, type: logistic-regression, balance: true}
      - {from: waveform, type: svm, balance: true}
