package org.eegflow.schemas.internal;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of every generated record. Avro builds only the classes that it has been told to trust,
 * and this tells it before any of them is used.
 */
public abstract class TrustedRecord extends SpecificRecordBase {
  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals("org.eegflow.schemas")));
  }

  protected TrustedRecord() {}
}
