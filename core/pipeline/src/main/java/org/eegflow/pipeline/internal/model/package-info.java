/** Fitted feature and classifier stages, and the model file that stores them. */
package org.eegflow.pipeline.internal.model;
