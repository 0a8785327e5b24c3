/** Steps between cutting and feature extraction: ICA, clipping, channel selection. */
package org.eegflow.methods.internal.prepare;
