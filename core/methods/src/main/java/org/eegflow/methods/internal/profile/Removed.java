package org.eegflow.methods.internal.profile;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.internal.filter.RemovingFilter;

/**
 * What a pipeline's filters keep from its classifiers. A notch spares the frequencies beside it.
 */
public enum Removed {
  OFFSET,
  REFERENCE,
  HUM_50,
  HUM_60,
  NOTCH_50,
  NOTCH_60;

  public static Set<Removed> by(List<Configured<FilterMethod>> filters) {
    Set<Removed> removed = EnumSet.noneOf(Removed.class);
    for (Configured<FilterMethod> step : filters) {
      if (step.method() instanceof RemovingFilter filter) {
        Predicate<Integer> removes = hertz -> filter.removes(step.settings(), hertz);
        for (Removed each : values()) {
          boolean gone =
              switch (each) {
                case OFFSET -> removes.test(0);
                case REFERENCE -> filter.removesReference();
                case HUM_50 -> removes.test(50);
                case HUM_60 -> removes.test(60);
                case NOTCH_50 -> removes.test(50) && !removes.test(55);
                case NOTCH_60 -> removes.test(60) && !removes.test(65);
              };
          if (gone) {
            removed.add(each);
          }
        }
      }
    }
    return removed;
  }
}
