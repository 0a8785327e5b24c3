package org.eegflow.methods.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class KernelsTest {
  /** Stands for vector code on a processor that it does not suit. */
  public static final class Refusing {
    public Refusing() {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void processorThatIsRefusedGetsTheTwin() {
    assertThat(Kernels.choose(Object.class, Refusing.class.getName(), "twin")).isEqualTo("twin");
  }

  @Test
  void misspeltClassIsAFaultNotASlowPath() {
    assertThatThrownBy(() -> Kernels.vector(Object.class, "org.eegflow.Missing"))
        .hasMessageContaining("org.eegflow.Missing");
  }

  @Test
  void propertyForcesTheTwin() {
    String before = System.getProperty(Kernels.SCALAR_PROPERTY, "false");
    System.setProperty(Kernels.SCALAR_PROPERTY, "true");
    try {
      assertThat(Kernels.choose(Object.class, "java.lang.Object", "twin")).isEqualTo("twin");
    } finally {
      System.setProperty(Kernels.SCALAR_PROPERTY, before);
    }
  }
}
