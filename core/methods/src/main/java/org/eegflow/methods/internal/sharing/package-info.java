/** Interfaces by which an extractor lets evaluation reuse work across folds. */
package org.eegflow.methods.internal.sharing;
