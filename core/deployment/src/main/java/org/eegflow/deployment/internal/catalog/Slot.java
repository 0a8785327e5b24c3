package org.eegflow.deployment.internal.catalog;

import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;

/**
 * The place that one model holds at a time. Deploying replaces the model in the same slot.
 *
 * @param name null for the unnamed model
 * @param subject null for the general model, which answers whoever has none of this name
 */
public record Slot(@Nullable String name, @Nullable String subject) {
  public static Slot of(Deployment deployment) {
    return new Slot(deployment.getName(), deployment.getSubject());
  }

  /** Such as {@code general model} or {@code model named sleep for subject 7}. */
  public String describe() {
    if (name == null && subject == null) {
      return "general model";
    }
    return "model"
        + (name == null ? "" : " named " + name)
        + (subject == null ? "" : " for subject " + subject);
  }
}
