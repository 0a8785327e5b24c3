# Left against right hand imagery by pixel goodness, after Amorim, Mirkin and Gan.
# Each recording is one trial.
#
#   eegflow evaluate examples/motor-imagery.yaml bci2-iii/dataset.csv --split given

windows:
  trial:
    cut: {type: whole}
  # The paper's shorter windows: an answer after 2 s or 3 s.
  first-2s:
    cut: {type: whole, length: 2s}
  first-3s:
    cut: {type: whole, length: 3s}
  mu-beta:
    preprocess: [{type: butterworth, low: 8, high: 32}]
    cut: {type: whole}
  bank:
    preprocess: [{type: filter-bank, bands: [8-13, 13-20, 20-32]}]
    cut: {type: whole}
  # The rhythms change most in the first seconds after the cue.
  early-bank:
    preprocess: [{type: filter-bank, bands: [8-13, 13-20, 20-32]}]
    cut: {type: whole, length: 3s}

features:
  # Frames of 1 s every 0.1 s, 16 bands from 8 to 45 Hz.
  image: {from: trial, type: psd-image}
  log-image: {from: trial, type: psd-image, log: true}
  image-2s: {from: first-2s, type: psd-image}
  image-3s: {from: first-3s, type: psd-image}
  tangent: {from: mu-beta, type: tangent-space}
  delayed-tangent: {from: mu-beta, type: tangent-space, delays: 3, lag: 2}
  bank-tangent: {from: bank, type: tangent-space}
  early-tangent: {from: early-bank, type: tangent-space}

classifiers:
  goodness: {from: image, type: goodness, threshold: 0.45}
  # The paper's threshold is for three classes. With two, chance is 0.5, so these tune it.
  goodness-tuned: {from: image, type: goodness, threshold: &thresholds [0.45, 0.5, 0.55, 0.6]}
  goodness-log: {from: log-image, type: goodness, threshold: *thresholds}
  # The variants of the paper's section 5.
  goodness-exponent: {from: image, type: goodness, threshold: 0.45, exponent: [2, 4, 8]}
  goodness-inverse: {from: image, type: goodness, threshold: 0.45, weight: inverse}
  goodness-pearson: {from: image, type: goodness, threshold: 0.45, distance: pearson}
  goodness-centered: {from: image, type: goodness, threshold: 0.45, distance: centered-pearson}
  goodness-centered-inverse:
    {from: image, type: goodness, threshold: 0.45, distance: centered-pearson, weight: inverse}
  goodness-2s: {from: image-2s, type: goodness, threshold: 0.45}
  goodness-3s: {from: image-3s, type: goodness, threshold: 0.45}

  tangent-lr: {from: tangent, type: logistic-regression, standardize: false}
  # Imagery changes the power of the mu and beta rhythms. The candidates see that power over time,
  # between channels, by band, and through delays.
  best:
    type: select
    metric: auc # steadier than accuracy on few trials
    candidates:
      - goodness-log
      - tangent-lr
      - {from: log-image, type: lda}
      - {from: bank-tangent, type: logistic-regression, standardize: false}
      - {from: early-tangent, type: logistic-regression, standardize: false}
      - {from: delayed-tangent, type: logistic-regression, standardize: false}
