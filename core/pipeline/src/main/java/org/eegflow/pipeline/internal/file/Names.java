package org.eegflow.pipeline.internal.file;

import java.util.Collection;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Value;

/** Finds what a user named, in any letter case. */
public final class Names {
  private Names() {}

  /** The choice that the name stands for; the error lists them all. */
  public static String match(String what, String name, Collection<String> choices, int line) {
    if (choices.contains(name)) {
      return name;
    }
    return choices.stream()
        .filter(each -> Value.sameWord(each, name))
        .findFirst()
        .orElseThrow(
            () ->
                new MethodException("unknown " + what + " '" + name + "'; " + list(choices), line));
  }

  public static String list(Collection<String> choices) {
    return choices.isEmpty() ? "there are none" : "choose from: " + String.join(", ", choices);
  }
}
