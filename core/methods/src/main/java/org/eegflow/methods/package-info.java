/**
 * The contract of a method, and all that a plugin needs. Packages named {@code internal} may change
 * in any release.
 *
 * <p>A method's {@code fit} returns plain {@link org.eegflow.methods.State} and its {@code load}
 * turns that state into the object that computes. Evaluation and the stream both go through {@code
 * load}, so they cannot differ.
 */
@NullMarked
package org.eegflow.methods;

import org.jspecify.annotations.NullMarked;
