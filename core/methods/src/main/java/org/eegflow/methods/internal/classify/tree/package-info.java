/** Decision trees and forests. */
package org.eegflow.methods.internal.classify.tree;
