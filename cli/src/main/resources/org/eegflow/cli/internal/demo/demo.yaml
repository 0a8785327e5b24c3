windows:
  raw:
    cut: &cut {type: sliding, length: 2s, step: 0.5s}
  filtered:
    preprocess: [{type: butterworth, low: 4, high: 30}]
    cut: *cut

features:
  psd: {from: raw, type: psd-distribution}
  markov: {from: filtered, type: markov, sets: [h, ch]}
  tangent: {from: filtered, type: tangent-space}

classifiers:
  knn-kl: {from: psd, type: knn, distance: kl, k: 5}
  svm-kl: {from: psd, type: svm, kernel: kl}
  nb-markov: {from: markov, type: naive-bayes}
  tangent-lr: {from: tangent, type: logistic-regression}
