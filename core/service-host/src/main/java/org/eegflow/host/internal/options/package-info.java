/** Groups of flags that services and commands share. */
package org.eegflow.host.internal.options;
