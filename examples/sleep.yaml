# Sleep stages from one central channel, epoch by epoch as the night goes on.
#
#   eegflow evaluate examples/sleep.yaml dreams/dataset.csv
#   eegflow train examples/sleep.yaml dreams/dataset.csv --out sleep.model
#   eegflow episodes sleep.model night.edf --format summary

windows:
  epochs:
    # C3 also matches C3-A1 and C3-M2.
    channels: [C3]
    fallbacks: {C3: [C4, Cz, Fpz-Cz]}
    # Some recordings have only 50 samples a second; this gives all the same bandwidth.
    preprocess: [{type: resample, rate: 50}, {type: butterworth, low: 0.3}]
    cut:
      type: sliding
      length: 30s
      label-by: majority
      labels:
        Sleep stage W: W
        Sleep stage 1: N1
        Sleep stage 2: N2
        Sleep stage 3: N3
        Sleep stage 4: N3
        Sleep stage R: R

features:
  descriptors:
    type: join
    of:
      # Slow waves, delta, theta, alpha, spindles and beta.
      - {type: band-power, bands: &bands [0.5-2, 2-4, 4-8, 8-12, 12-16, 16-22], log: true}
      - {type: band-power, bands: *bands, log: true, relative: true}
      - {type: hjorth, log: true}
      - {type: moments}
      - {type: permutation-entropy}
    # With whole nights to train on, try adding running-mean and running-scale.
    context: [previous]

classifiers:
  # Balanced, since most of a night is N2.
  best:
    type: vote
    of:
      - {type: logistic-regression, c: 0.1, balance: true}
      - {type: extra-trees, balance: true}

episodes:
  stages: {from: best}
