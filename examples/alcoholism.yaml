# Alcoholic against control subjects from non-linear features, after Gopan, Sinha and Babu.
# The label belongs to the subject, so only the split by-subject measures anything.
#
#   eegflow evaluate examples/alcoholism.yaml uci-alcohol/dataset.csv

windows:
  trial: # every EEG channel, which leaves out X, Y and nd
    cut: {type: whole}

features:
  nonlinear:
    from: trial
    prepare: [{type: sparse-pca, keep: 16}] # the channels are chosen on training data
    type: nonlinear
  spectrum:
    from: trial
    type: join
    of:
      - {type: band-power, log: true}
      - {type: band-power, log: true, relative: true}
  tangent: {from: trial, type: tangent-space}
  waveform: {from: trial, type: samples, decimate: 8, baseline: 50ms}
  xdawn: {from: trial, type: tangent-space, kind: xdawn}

classifiers:
  svm: {from: nonlinear, type: svm}
  fuzzy-knn: {from: nonlinear, type: fuzzy-knn}
  svm-filtered: {from: nonlinear, type: filtered, classifier: {type: svm}}
  fuzzy-knn-filtered: {from: nonlinear, type: filtered, classifier: {type: fuzzy-knn}}

  # Each trial holds ongoing rhythms and the response to a picture: two candidates for each.
  # Few subjects and many features call for linear, strongly regularised classifiers.
  best:
    type: select
    candidates:
      - {from: spectrum, type: lda}
      - {from: tangent, type: logistic-regression, standardize: false}
      - {from: waveform, type: lda}
      - {from: xdawn, type: logistic-regression, standardize: false}
