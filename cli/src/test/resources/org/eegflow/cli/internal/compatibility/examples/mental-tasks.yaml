# Mental tasks from the shape of the spectrum, after Gupta, Parameswaran and Lee.
#
#   eegflow evaluate examples/mental-tasks.yaml eegmat/dataset.csv
#   eegflow train examples/mental-tasks.yaml eegmat/dataset.csv --out tasks.model

windows:
  sliding:
    channels: [C3, C4, P3, P4, O1, O2] # also matches "EEG C3", "C3.." and "c3-REF"
    cut: {type: sliding, length: 2s, step: 0.2s}

features:
  # 12 bands from 8 to 32 Hz, as a distribution for each channel.
  psd: {from: sliding, type: psd-distribution}

classifiers:
  # Add "smooth: 5" to any of these for a vote over the last five windows.
  knn-kl: {from: psd, type: knn, distance: kl, k: 5}
  knn-euclidean: {from: psd, type: knn, distance: euclidean, k: 5}
  # A list is tuned on inner folds of the training data.
  svm-kl: {from: psd, type: svm, kernel: kl, c: [1, 10], inner-windows: 1000}
  svm-rbf: {from: psd, type: svm, kernel: rbf, c: [1, 10], inner-windows: 1000}
  svm-linear: {from: psd, type: svm, kernel: linear, c: [0.01, 0.1], inner-windows: 1000}
  svm-polynomial: {from: psd, type: svm, kernel: polynomial, c: [1, 10], inner-windows: 1000}
