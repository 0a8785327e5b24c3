package org.eegflow.pipeline.internal.model;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, for ids and checksums. */
final class Digest {
  static final int LENGTH = 32;
  private static final int ID_BYTES = 8;

  private Digest() {}

  static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  static String id(byte[] bytes) {
    return HexFormat.of().formatHex(start().digest(bytes), 0, ID_BYTES);
  }
}
