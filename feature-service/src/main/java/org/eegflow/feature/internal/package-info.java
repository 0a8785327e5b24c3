/** The feature service, which turns windows into feature vectors. */
package org.eegflow.feature.internal;
