/** Encodes and decodes messages, of this release and of others. */
package org.eegflow.schemas.internal.wire;
