/** Code that the classifiers share: scaling, class weights and scores. */
package org.eegflow.methods.internal.classify;
