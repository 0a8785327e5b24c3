/** Features from a recording's earlier windows: previous values, running means and scales. */
package org.eegflow.methods.internal.context;
