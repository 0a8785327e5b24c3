/**
 * Trains, evaluates and runs models in the caller's process. Start from {@link
 * org.eegflow.pipeline.TrainedModel} to classify, or from {@link org.eegflow.pipeline.Study} to
 * train and evaluate.
 *
 * <p>Start the JVM with {@code --add-modules=jdk.incubator.vector} to get the fast kernels. Without
 * it, scalar code gives the same results, bit for bit.
 */
package org.eegflow.pipeline;
