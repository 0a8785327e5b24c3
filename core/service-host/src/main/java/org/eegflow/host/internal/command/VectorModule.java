package org.eegflow.host.internal.command;

/**
 * Loads the Vector API after start-up. The usual {@code --add-modules} flag works too, but prints a
 * warning on every run and turns off the JVM's archived module graph.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Returns false where the JVM refuses; the kernels then run as scalar code. */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }
}
