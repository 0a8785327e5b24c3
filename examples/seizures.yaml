# What 'eegflow init' writes for the Siena clips; docs/studies.md has its scores.
#
# Finds seizures in scalp EEG, whatever its rate. The features are pooled over the channels, so a
# recording may lack some. Trained on patients alone, it alarms on many healthy people: add their
# recordings to the dataset, where they count as background whatever their labels.

windows:
  sliding:
    montage: longitudinal
    min-channels: 6
    preprocess: [{type: resample, rate: 128}, {type: butterworth, low: 1, high: 30}]
    cut:
      type: sliding
      length: 8s
      step: 2s
      labels: {seizure: seizure}
      otherwise: background
      recording-label: map

features:
  pooled:
    type: pooled
    by: [min, median, max, spread]
    of:
      - {type: band-power, bands: &bands [1-3, 3-5, 5-8, 8-13, 13-20, 20-30], log: true}
      - {type: band-power, bands: *bands, log: true, relative: true}
      - {type: line-length, log: true}
      - {type: hjorth, log: true}
      - {type: moments}
      - {type: rhythmicity}

classifiers:
  # With few patients, the mean of unlike classifiers is steadier than a choice among them.
  best:
    type: vote
    explain: seizure
    of:
      - {type: gradient-boosting, balance: true, min-leaf: 20, max-depth: 3, feature-share: 0.1}
      - {type: extra-trees, balance: true, min-leaf: 3}
      - {type: logistic-regression, balance: true, c: 0.01}

episodes:
  # 14 s are four windows in a row.
  seizure: {label: seizure, above: 0.7, for: 14s, until-below: 0.4, merge: 30s, alert: true}
