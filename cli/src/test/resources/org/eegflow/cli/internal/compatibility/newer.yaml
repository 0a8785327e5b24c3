windows:
  sliding:
    preprocess: [{type: butterworth, low: 1, high: 30}, {type: resample, rate: 100}]
    cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}
features:
  adapted: {from: sliding, prepare: [{type: recenter}], type: tangent-space}
classifiers:
  newer: {from: adapted, type: logistic-regression, smooth: 5}
