package org.eegflow.pipeline.internal.evaluate;

import java.util.OptionalDouble;

/**
 * The scores of some windows. An "unsure" answer counts as wrong.
 *
 * @param windows those that got an answer
 * @param auc absent where the windows hold one class only
 * @param chance the accuracy of always answering with the largest class
 */
public record Metrics(
    int windows,
    double accuracy,
    double balancedAccuracy,
    double kappa,
    OptionalDouble auc,
    double chance) {}
