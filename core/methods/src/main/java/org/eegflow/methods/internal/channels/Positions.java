package org.eegflow.methods.internal.channels;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The electrodes of the 10-05 system on a unit sphere, constructed as Oostenveld and Praamstra
 * (2001) define them: x points right, y to the nose and z up. Nasion and inion lie on the equator.
 */
public final class Positions {
  /** The rows from front to back, 5 % of the way from nasion to inion apart. */
  private static final List<String> ROWS =
      List.of(
          "AFp", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP", "P", "PPO", "PO",
          "POO");

  private static final double STEP = Math.PI / 20;
  private static final Map<String, Electrode> BY_NAME = new HashMap<>();

  static {
    for (int row = 0; row < ROWS.size(); row++) {
      addRow(ROWS.get(row), row + 3);
    }
    addEnds("Fp", "O", 8);
    addEnds("NFp", "OI", 9);
    addEnds("N", "I", 10);
    addPair("A", 1, "", onSphere(12, 10));
    addPair("M", 1, "", onSphere(12, 12));
    Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8")
        .forEach((old, now) -> add(old, find(now).orElseThrow().point()));
  }

  private Positions() {}

  /** An electrode under its usual spelling. */
  public record Electrode(String name, double[] point) {
    public double distance(Electrode other) {
      double[] apart = minus(point, other.point);
      return Math.sqrt(dot(apart, apart));
    }
  }

  /** The electrode of this bare name, in any letter case. */
  public static Optional<Electrode> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  /** A row is the arc from the midline to the 10 % ring, in eight equal parts. */
  private static void addRow(String row, int steps) {
    double[] middle = onSphere(10 - steps, 0);
    double[] side = onSphere(8, steps);
    double[] up = minus(middle, new double[] {0, side[1], side[2]});
    double height = Math.sqrt(dot(up, up));
    double radius = (side[0] * side[0] + height * height) / (2 * height);
    double arc = StrictMath.atan2(-side[0], radius - height);
    String temporal = row.replace('C', 'T');
    add(row + "z", middle);
    for (int part = 1; part <= 10; part++) {
      double angle = arc * part / 8;
      double drop = radius * (1 - StrictMath.cos(angle)) / height;
      double[] point =
          part > 8
              ? onSphere(part, steps)
              : new double[] {
                -radius * StrictMath.sin(angle), middle[1] - drop * up[1], middle[2] - drop * up[2]
              };
      addPair(part >= 7 ? temporal : row, part - 1 + part % 2, part % 2 == 1 ? "h" : "", point);
    }
  }

  private static void addEnds(String front, String back, int fromVertex) {
    add(front + "z", onSphere(fromVertex, 0));
    add(back + "z", onSphere(fromVertex, 20));
    addPair(front, 1, "h", onSphere(fromVertex, 1));
    addPair(front, 1, "", onSphere(fromVertex, 2));
    addPair(back, 1, "h", onSphere(fromVertex, 19));
    addPair(back, 1, "", onSphere(fromVertex, 18));
  }

  private static void addPair(String row, int odd, String half, double[] left) {
    add(row + odd + half, left);
    add(row + (odd + 1) + half, new double[] {-left[0], left[1], left[2]});
  }

  private static void add(String name, double[] point) {
    BY_NAME.put(name.toLowerCase(Locale.ROOT), new Electrode(name, point));
  }

  /** Both angles are in steps of 9 degrees; the second turns left from the nose. */
  private static double[] onSphere(int fromVertex, int fromNose) {
    double across = StrictMath.sin(fromVertex * STEP);
    return new double[] {
      -across * StrictMath.sin(fromNose * STEP),
      across * StrictMath.cos(fromNose * STEP),
      StrictMath.cos(fromVertex * STEP)
    };
  }

  private static double[] minus(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
