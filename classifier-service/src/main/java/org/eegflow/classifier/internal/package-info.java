/** The classifier service, which turns feature vectors into predictions. */
package org.eegflow.classifier.internal;
