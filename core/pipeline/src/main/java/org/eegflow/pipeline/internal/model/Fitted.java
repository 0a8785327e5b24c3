package org.eegflow.pipeline.internal.model;

import org.eegflow.methods.Configured;
import org.eegflow.methods.Method;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;

/** A method with single-valued settings and what it learned. */
public record Fitted<M extends Method>(M method, Settings settings, State state) {
  /** For a method that learns nothing. */
  public static <M extends Method> Fitted<M> untrained(Configured<M> configured) {
    return new Fitted<>(configured.method(), configured.settings(), State.EMPTY);
  }

  State toState() {
    return State.builder()
        .put("method", new Configured<>(method, settings).toValue().toState())
        .put("fitted", state)
        .build();
  }

  static <M extends Method> Fitted<M> fromState(Class<M> kind, State stored) {
    try {
      Configured<M> configured = Methods.configure(kind, Value.fromState(stored.state("method")));
      return new Fitted<>(configured.method(), configured.settings(), stored.state("fitted"));
    } catch (MethodException e) {
      throw new MethodException(
          "the model needs a plugin or a release that is not installed here: " + e.getMessage());
    }
  }
}
