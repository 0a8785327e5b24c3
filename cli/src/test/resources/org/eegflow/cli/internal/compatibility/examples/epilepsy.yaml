# Seizure against healthy EEG from non-linear features, after Gopan, Sinha and Babu.
#
#   eegflow evaluate examples/epilepsy.yaml bonn/dataset.csv
#   eegflow evaluate examples/epilepsy.yaml bonn/five-sets.csv --only best

windows:
  recording:
    cut: {type: whole}

features:
  # Hurst exponent, approximate entropy and correlation dimension, in that order.
  nonlinear: {from: recording, type: nonlinear}
  with-spectrum:
    from: recording
    type: join
    of:
      - {type: nonlinear}
      - {type: band-power, bands: &bands [0.5-4, 4-8, 8-13, 13-20, 20-30, 30-45, 45-60], log: true}
      - {type: band-power, bands: *bands, log: true, relative: true}
      - {type: line-length, log: true}
      - {type: moments}
  # The usual descriptions of clinical EEG: complexity, spectrum and the shape of the waves.
  broad:
    from: recording
    type: join
    of:
      - {type: nonlinear}
      - {type: permutation-entropy}
      - {type: band-power, bands: *bands, log: true}
      - {type: band-power, bands: *bands, log: true, relative: true}
      - {type: wavelet, log: true}
      - {type: ar}
      - {type: hjorth, log: true}
      - {type: line-length, log: true}
      - {type: moments}

classifiers:
  svm: {from: nonlinear, type: svm}
  fuzzy-knn: {from: nonlinear, type: fuzzy-knn}
  # "filtered" first drops the training windows that k-means puts with another class.
  svm-filtered: {from: nonlinear, type: filtered, classifier: {type: svm}}
  fuzzy-knn-filtered: {from: nonlinear, type: filtered, classifier: {type: fuzzy-knn}}

  svm-spectrum: {from: with-spectrum, type: svm, c: 10}

  # A kernel method, a linear one and trees: together, then each alone.
  best:
    type: select
    candidates:
      - {from: broad, type: vote, of: [{type: svm, c: 10}, logistic-regression, extra-trees]}
      - {from: broad, type: svm, c: [1, 10, 100]}
      - {from: broad, type: logistic-regression}
      - {from: broad, type: extra-trees}
