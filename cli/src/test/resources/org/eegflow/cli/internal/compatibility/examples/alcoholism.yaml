# Alcoholic against control subjects from non-linear features, after Gopan, Sinha and Babu.
# The label belongs to the subject, so only the split by-subject measures anything.
#
#   eegflow evaluate examples/alcoholism.yaml uci-alcohol/dataset.csv

windows:
  trial: # every EEG channel, which leaves out X, Y and nd
    cut: {type: whole}
  # One second is too short for the covariance of 61 channels, so these are the 10-20 ones.
  standard:
    channels: [Fp1, Fp2, F7, F3, Fz, F4, F8, T7, C3, Cz, C4, T8, P7, P3, Pz, P4, P8, O1, O2]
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
  tangent: {from: standard, type: tangent-space}
  waveform: {from: trial, type: samples, decimate: 16, baseline: 50ms}
  pooled:
    from: standard
    type: join
    of:
      - {type: band-power, log: true}
      - {type: tangent-space}
      - {type: samples, decimate: 16, baseline: 50ms}

classifiers:
  svm: {from: nonlinear, type: svm}
  fuzzy-knn: {from: nonlinear, type: fuzzy-knn}
  svm-filtered: {from: nonlinear, type: filtered, classifier: {type: svm}}
  fuzzy-knn-filtered: {from: nonlinear, type: filtered, classifier: {type: fuzzy-knn}}

  # Each trial holds ongoing rhythms and the response to a picture. The candidates see both, or
  # one of them. Few subjects and many features call for regularised classifiers and averaging.
  best:
    type: select
    candidates:
      - {from: pooled, type: vote, of: [lda, svm, extra-trees]}
      - {from: spectrum, type: lda}
      - {from: tangent, type: logistic-regression, standardize: false}
      - {from: waveform, type: lda}
