# Left against right fist imagery from the covariance between channels.
#
#   eegflow evaluate examples/left-right.yaml eegmmidb/dataset.csv --per-subject

windows:
  trial:
    # Resampling lets recordings of any rate be mixed.
    preprocess: &mu-beta [&rate {type: resample, rate: 160}, {type: butterworth, low: 8, high: 32}]
    cut: {type: events, labels: &labels {T1: left, T2: right}, start: 0s, end: 3s}
  # With few trials it pays to look only over the motor cortex, and at all of the imagery.
  motor:
    channels: &motor
      [FC5, FC3, FC1, FC2, FC4, FC6, C5, C3, C1, Cz, C2, C4, C6, CP5, CP3, CP1, CP2, CP4, CP6]
    preprocess: *mu-beta
    cut: &imagery {type: events, labels: *labels, start: 0.5s, end: 4s}
  motor-bank:
    channels: *motor
    preprocess: [*rate, {type: filter-bank, bands: [8-13, 13-20, 20-32]}]
    cut: *imagery

features:
  # For new subjects, add "prepare: [{type: recenter}]".
  tangent: {from: trial, type: tangent-space}
  csp: {from: trial, type: csp}
  motor-tangent: {from: motor, type: tangent-space}
  motor-csp: {from: motor, type: csp}
  bank-tangent: {from: motor-bank, type: tangent-space}

classifiers:
  tangent-lr: {from: tangent, type: logistic-regression, standardize: false}
  csp-lda: {from: csp, type: lda}
  best:
    type: select
    metric: auc # steadier than accuracy on a few dozen trials
    candidates:
      - tangent-lr
      - csp-lda
      - {from: motor-tangent, type: logistic-regression, standardize: false}
      - {from: motor-csp, type: lda}
      - {from: bank-tangent, type: logistic-regression, standardize: false}
