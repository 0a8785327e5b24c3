/** The dashboard's summaries of recordings and predictions, and its API's answers. */
package org.eegflow.dashboard.internal.view;
