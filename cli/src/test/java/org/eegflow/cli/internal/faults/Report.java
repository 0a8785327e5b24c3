package org.eegflow.cli.internal.faults;

import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;

/**
 * A dead letter that a fault calls for.
 *
 * @param group that of the stage which writes it
 * @param run the run that it must name, or null
 * @param text what its reason must say, with the exact numbers
 * @param required false if it depends on when the stage took its last checkpoint
 */
record Report(String group, String run, String text, boolean required) {
  boolean matches(DeadLetter letter) {
    return letter.getKind() == DeadLetterKind.LOST
        && letter.getGroup().equals(group)
        && (run == null || run.equals(letter.getRun()))
        && letter.getReason().contains(text);
  }
}
