/** Gives eegflow access to LIBSVM's package-private solver. */
package libsvm;
