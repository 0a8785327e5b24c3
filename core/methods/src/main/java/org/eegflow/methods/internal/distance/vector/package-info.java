/** The distance loops on the Vector API. */
package org.eegflow.methods.internal.distance.vector;
