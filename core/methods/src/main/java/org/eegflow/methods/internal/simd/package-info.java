/** Chooses between Vector API and scalar implementations. */
package org.eegflow.methods.internal.simd;
