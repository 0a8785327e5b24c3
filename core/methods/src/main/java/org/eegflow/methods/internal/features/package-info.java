/** Code that the feature extractors share, and the one that joins others. */
package org.eegflow.methods.internal.features;
