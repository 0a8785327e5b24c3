package org.eegflow.methods.internal.distance;

/**
 * exp(x) for x ≤ 0 to about two units in the last place, as 2ⁿ·exp(r) with a Taylor polynomial in
 * r. Unlike the JVM's own, it can be repeated lane by lane with the same bits.
 */
public final class FloatExp {
  /** Lower arguments count as this one, which keeps clear of slow subnormal numbers. */
  public static final float LOWEST = -60f;

  public static final float LOG2_E = 1.442695f;

  /** Adding 1.5·2²³ rounds to a whole number; the 127 leaves a float's exponent in the low bits. */
  public static final float ROUNDER = 0x1.8p23f + 127;

  public static final int MANTISSA_BITS = 23;

  /** ln 2 in two parts, the first short enough to multiply exactly. */
  public static final float LN2_HIGH = 0x1.63p-1f;

  public static final float LN2_LOW = (float) (0.6931471805599453 - LN2_HIGH);
  public static final float C3 = 1f / 6;
  public static final float C4 = 1f / 24;
  public static final float C5 = 1f / 120;
  public static final float C6 = 1f / 720;

  private FloatExp() {}

  static float of(float argument) {
    float x = argument < LOWEST ? LOWEST : argument;
    float rounded = x * LOG2_E + ROUNDER;
    float n = rounded - ROUNDER;
    float r = x - n * LN2_HIGH - n * LN2_LOW;
    float series = (((((r * C6 + C5) * r + C4) * r + C3) * r + 0.5f) * r + 1f) * r + 1f;
    return series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << MANTISSA_BITS);
  }
}
