windows:
  sliding:
    preprocess: [{type: fir, low: 2, high: 30}]
    cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}
features:
  power: {from: sliding, type: band-power, log: true}
classifiers:
  older: {from: power, type: naive-bayes, smooth: 3}
