/** Runs a stage of any kind exactly once, with transactions and checkpoints. */
package org.eegflow.messaging.internal.delivery;
