# Was a stimulus shown? An SVM for each channel or component, after Balaji and D'souza.
#
#   eegflow evaluate examples/stimulus-presence.yaml eeglab-sample/dataset.csv --split halves

windows:
  stimulus:
    # The paper has 0.1-80 Hz and {type: resample, rate: 250} for its recordings at 1000 Hz.
    preprocess:
      - {type: average-reference}
      - {type: fir, low: 1, high: 30}
    cut:
      type: events
      labels: {square: stimulus}
      start: 0ms # the paper also tries 75ms to 175ms
      end: 500ms
      free-label: none # the 500 ms before each stimulus

features:
  channels: {from: stimulus, prepare: [{type: noisy-channels}], type: samples}
  components: {from: stimulus, prepare: [{type: noisy-channels}, {type: ica}], type: samples}

# The channel or component is chosen on training data; --report shows how each one did.
classifiers:
  svm-channel: {from: channels, type: per-channel, classifier: {type: svm}}
  svm-component: {from: components, type: per-channel, classifier: {type: svm}}
