# Every method once. A join and a vote pass on any change in one of their parts.
windows:
  sliding:
    preprocess:
      - {type: notch, frequency: 50}
      - {type: butterworth, low: 1, high: 45}
      - {type: resample, rate: 100}
    cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}
    reject: {type: artifacts, peak-to-peak: 400}
  cued:
    preprocess: [{type: laplacian, neighbours: 2}, {type: fir, low: 2, high: 30}]
    cut: {type: events, labels: [left, right], start: 0s, end: 2s}
  whole:
    channels: [Left, Fz, C4]
    aliases: {Left: [C3]}
    fallbacks: {Fz: [Cz]}
    preprocess: [{type: average-reference}, {type: filter-bank, bands: [8-13, 13-30]}]
    cut: {type: whole, length: 2s, labels: [left, right]}
features:
  many:
    from: sliding
    prepare: [{type: noisy-channels}, {type: clip}, {type: sparse-pca, keep: 2}]
    context: [{type: running-scale, memory: 4}, {type: previous, windows: 2}, running-mean]
    type: join
    of: [ar, band-power, hjorth, line-length, moments, mvar, nonlinear, permutation-entropy,
      sample-entropy, wavelet, {type: markov, sets: [mi2, ch]}, {type: pooled, of: [rhythmicity]}]
  psd: {from: sliding, type: psd-distribution, bands: 4}
  adapted: {from: sliding, prepare: [{type: recenter}], type: covariance}
  image: {from: cued, type: psd-image, bands: 3, step: 0.5s}
  sources: {from: cued, prepare: [{type: ica, components: 2}], type: samples, decimate: 32}
  spatial: {from: cued, type: join, of: [{type: csp, filters: 2}, tangent-space]}
  power: {from: whole, type: line-length, log: true}
classifiers:
  linear: {from: many, explain: left, type: vote, of: [naive-bayes, logistic-regression, lda]}
  kl:
    from: psd
    type: vote
    of: [{type: knn, distance: kl}, {type: svm, kernel: kl}, fuzzy-knn]
  riemann: {from: adapted, type: mdm, smooth: 3, unsure: 0.7}
  goodness: {from: image, type: goodness}
  source: {from: sources, type: per-channel, classifier: {type: lda}, folds: 2}
  rest:
    from: spatial
    type: vote
    of:
      - {type: decision-tree}
      - {type: gradient-boosting, rounds: 5}
      - {type: extra-trees, trees: 5}
      - {type: random-forest, trees: 5}
      - {type: gradient-boosting, rounds: 5}
      - {type: neural-network, hidden: 4, steps: 50}
      - {type: calibrated, folds: 2}
      - {type: filtered, classifier: {type: naive-bayes}}
  opening: {from: power, type: naive-bayes}
  own:
    type: select
    per-subject: true
    inner-folds: 2
    candidates: [{from: spatial, type: lda}, {from: image, type: naive-bayes}]
