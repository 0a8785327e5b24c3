package org.eegflow.recordings.internal.made;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Exports laid out as the devices' programs write them. Channel c holds 10 c + 0.25 throughout. */
public final class DeviceFiles {
  public static final double UNIX_TIME = 1_700_000_000;

  private DeviceFiles() {}

  private static String channels(int count, String separator) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(c -> 10 * c + ".25")
        .collect(Collectors.joining(separator));
  }

  /** Versions 2 to 4, with no header. */
  public static String oldOpenBci(int channels, int rate, int rows, IntUnaryOperator counter) {
    return "%OpenBCI Raw EEG Data\n%Number of channels = "
        + channels
        + "\n%Sample Rate = "
        + rate
        + ".0 Hz\n%First Column = SampleIndex\n"
        + Texts.rows(
            rows,
            i -> counter.applyAsInt(i) + ", " + channels(channels, ", ") + ", 0.040, 0.420, 0.238");
  }

  /** Version 6. Samples come in bursts of ten with one stamp, and row 100 has marker 3. */
  public static String openBci(int rows) {
    return "%OpenBCI Raw EXG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n"
        + "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Other, Timestamp, Marker Channel, Timestamp (Formatted)\n"
        + Texts.rows(
            rows,
            i ->
                Texts.row(
                    "%d.0, %s, 0.0, 192.0, %.12E, %s, 2023-11-14 22:13:%06.3f",
                    i % 256,
                    channels(2, ", "),
                    UNIX_TIME + i / 10 * 0.04,
                    i == 100 ? "3.0" : "0.0",
                    i / 10 * 0.04));
  }

  /** The EEG follows a counter; row 100 has marker 3. */
  public static String brainFlow(int width, double rate, int rows) {
    return Texts.rows(
        rows,
        i ->
            Texts.row(
                "%d.000000\t%s\t%.6f\t%d.000000",
                i % 256, channels(width - 3, "\t"), UNIX_TIME + i / rate, i == 100 ? 3 : 0));
  }

  public static String museLsl(int rows, IntToDoubleFunction seconds) {
    return "timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0\n"
        + Texts.rows(
            rows,
            i ->
                Texts.row(
                    "%.3f,%s,%d",
                    UNIX_TIME + seconds.applyAsDouble(i), channels(5, ","), i == 100 ? 2 : 0));
  }

  /** A blink has a row of its own before sample 64. */
  public static String mindMonitor(int rows, double rate) {
    return "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,AUX_RIGHT,Battery,Elements\n"
        + "2023-11-14 22:13:00.000,,,,,,,,/muse/event/connected Muse-1\n"
        + Texts.rows(
            rows,
            i -> {
              String stamp = Texts.row("2023-11-14 22:13:%06.3f", i / rate);
              return (i == 64 ? stamp + ",,,,,,,,/muse/elements/blink\n" : "")
                  + stamp
                  + ",0.5,"
                  + channels(5, ",")
                  + ",90.0";
            });
  }

  /** Trials of the UCI database, with two channels of four samples. */
  public static String uci(int trials) {
    return "# co2a0000000.rd\n# 120 trials, 2 chans, 416 samples 368 post_stim samples\n# 3.906000 msecs uV\n"
        + Texts.rows(
            trials,
            trial ->
                "# S1 obj , trial "
                    + trial
                    + "\n"
                    + Texts.rows(
                            8,
                            i ->
                                trial
                                    + (i < 4 ? " FP1 " : " FP2 ")
                                    + i % 4
                                    + " "
                                    + (10 * trial + i)
                                    + ".500")
                        .stripTrailing());
  }
}
