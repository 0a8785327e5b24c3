package org.eegflow.recordings.internal.made;

import java.nio.file.Path;

/** Makes the header and markers of a BrainVision recording: "C 3" and "C,4" at 500 Hz. */
public final class BrainVisionFiles {
  private BrainVisionFiles() {}

  /** The settings follow in [Common Infos], with | between lines. */
  public static byte[] header(String settings) {
    return Contents.latin1(
        """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        %s
        [Common Infos]
        DataFile=$b.eeg
        MarkerFile=$b.vmrk
        NumberOfChannels=2
        SamplingInterval=2000
        [Channel Infos]
        Ch1=C 3,,0.5,µV
        Ch2=C\\14,,,mV
        [Comment]
        Patient=%s
        """
            .formatted(settings.replace('|', '\n'), Contents.PATIENT));
  }

  public static byte[] markers() {
    return Contents.latin1(
        """
        Brain Vision Data Exchange Marker File, Version 1.0
        [Marker Infos]
        Mk1=New Segment,,1,1,0,20240302102030000000
        Mk2=Stimulus, 24,2,1,0
        Mk3=New Segment,,3,1,0
        """);
  }

  /** Writes all three files and returns the header's path. */
  public static Path write(Path folder, String settings, byte[] data) {
    Contents.write(folder.resolve("a.eeg"), data);
    Contents.write(folder.resolve("a.vmrk"), markers());
    return Contents.write(folder.resolve("a.vhdr"), header(settings));
  }
}
