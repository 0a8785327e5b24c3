# Uses the plugin in this folder. docs/plugins.md shows how to build it.
windows:
  sliding:
    cut: {type: sliding, length: 2s, step: 1s}
features:
  crossings: {from: sliding, type: zero-crossings, margin: 1}
classifiers:
  crossings-lda: {from: crossings, type: lda}
