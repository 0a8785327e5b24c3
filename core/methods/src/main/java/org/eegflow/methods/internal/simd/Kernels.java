package org.eegflow.methods.internal.simd;

import java.util.Optional;

/**
 * Chooses between a Vector API implementation and its scalar equivalent. Vector code is loaded by
 * name, so everything else compiles and runs without the incubator module.
 */
public final class Kernels {
  /** Set this system property to {@code true} to run scalar code only. */
  public static final String SCALAR_PROPERTY = "eegflow.scalar";

  private Kernels() {}

  /**
   * The vector implementation where it would be fast, else the scalar one. Keep it in a constant.
   */
  public static <K> K choose(Class<K> type, String vectorClass, K scalar) {
    if (Boolean.getBoolean(SCALAR_PROPERTY) || !hasOptimizingCompiler()) {
      return scalar;
    }
    return vector(type, vectorClass).orElse(scalar);
  }

  /**
   * The vector implementation, whatever the property says. Empty if the JVM lacks the module, or if
   * the public constructor refuses this processor with an {@link UnsupportedOperationException}.
   */
  public static <K> Optional<K> vector(Class<K> type, String vectorClass) {
    try {
      return Optional.of(
          Class.forName(vectorClass).asSubclass(type).getConstructor().newInstance());
    } catch (LinkageError moduleMissingOrChanged) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof UnsupportedOperationException
          || e.getCause() instanceof LinkageError) {
        return Optional.empty();
      }
      throw new IllegalStateException("cannot load " + vectorClass, e);
    }
  }

  /** Without it the Vector API is emulated, far slower than a plain loop. */
  private static boolean hasOptimizingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("emulated-client") && !mode.contains("interpreted");
  }
}
