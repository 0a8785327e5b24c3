/** Distances and dot products between one vector and many. */
package org.eegflow.methods.internal.distance;
