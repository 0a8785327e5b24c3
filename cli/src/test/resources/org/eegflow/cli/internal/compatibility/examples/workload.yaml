# Who is doing which task, from Markov information features, after Wu and Neskovic.
#
#   eegflow evaluate examples/workload.yaml eegmat/subject-and-task.csv --split leave-one-out

windows:
  segments:
    preprocess:
      - {type: laplacian} # each channel less the mean of its four nearest neighbours
      - {type: butterworth, low: 1, high: 80} # the paper also tries 1-20 and 1-50 Hz
    cut: {type: sliding, length: 2.2s} # and segments of 11 s

# The amplitude bins follow each channel's spread over the training data.
features:
  ps: {from: segments, type: markov, sets: ps, band: 1-80}
  h: {from: segments, type: markov, sets: h}
  ch: {from: segments, type: markov, sets: ch}
  mi2: {from: segments, type: markov, sets: mi2}
  mi3: {from: segments, type: markov, sets: mi3}
  mi4: {from: segments, type: markov, sets: mi4}
  # The same as "sets: [mi3, ch]", but a join reuses what the entries above have computed.
  mi3-ch: {from: segments, type: join, of: [{type: markov, sets: mi3}, {type: markov, sets: ch}]}
  mi4-ch: {from: segments, type: join, of: [{type: markov, sets: mi4}, {type: markov, sets: ch}]}

classifiers:
  nb-ps: {from: ps, type: naive-bayes}
  nb-h: {from: h, type: naive-bayes}
  nb-ch: {from: ch, type: naive-bayes}
  nb-mi2: {from: mi2, type: naive-bayes}
  nb-mi3: {from: mi3, type: naive-bayes}
  nb-mi4: {from: mi4, type: naive-bayes}
  nb-mi3-ch: {from: mi3-ch, type: naive-bayes}
  nb-mi4-ch: {from: mi4-ch, type: naive-bayes}
