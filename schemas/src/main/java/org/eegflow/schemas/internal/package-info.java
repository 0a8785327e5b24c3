/** The base class of the generated messages. */
package org.eegflow.schemas.internal;
