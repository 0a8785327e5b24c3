package org.eegflow.recordings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.internal.made.Damage;
import org.eegflow.recordings.internal.made.EdfFile;

/** A sound recording with damaged annotations or sidecars beside it. */
class DamagedAnnotationsTest {
  private static final byte[] EDF = new EdfFile(false).signal("C3", "", 1, i -> i).bytes(90);

  enum Kind {
    CHB_MIT(
        "chb01_01.edf",
        "chb01-summary.txt",
        "Data Sampling Rate: 256 Hz\nChannel 1: C3\n\nFile Name: chb01_01.edf\nFile Start Time: 24:21:32\nNumber of Seizures in File: 1\nSeizure Start Time: 10 seconds\nSeizure End Time: 25 seconds\n"),
    TUH(
        "a.edf",
        "a.csv_bi",
        "# version = csv_v1.0.0\n# duration = 90.00 secs\nchannel,start_time,stop_time,label,confidence\nTERM,10.5,20.0,seiz,1.0\n"),
    SZCORE(
        "sub-1_eeg.edf",
        "sub-1_events.tsv",
        "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n12.0\t40.0\tsz\tn/a\tn/a\t2016-11-06 13:43:04\t90.0\n"),
    CLOCK_TIMES(
        "sub-1_eeg.edf",
        "sub-1_events.tsv",
        "onset\tend\tlabel\n23:59:58\t00:00:05.5\tsz\n00:00:10\t00:00:20\tsz\n"),
    NSRR(
        "a.edf",
        "a-nsrr.xml",
        "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY b 'c'>]><PSGAnnotation><EpochLength>30</EpochLength><ScoredEvent><EventConcept>Stage 2 sleep|2</EventConcept><Start>0.0</Start><Duration>90.0</Duration></ScoredEvent></PSGAnnotation>"),
    PROFUSION(
        "a.edf",
        "a-profusion.xml",
        "<CMPStudyConfig><EpochLength>30</EpochLength><ScoredEvent><Name>Arousal</Name><Start>7</Start></ScoredEvent><SleepStage>0</SleepStage><SleepStage>5</SleepStage></CMPStudyConfig>"),
    BIDS_JSON(
        "sub-1_eeg.edf",
        "sub-1_eeg.json",
        "{\"PowerLineFrequency\": 50, \"SamplingFrequency\": 1, \"EEGReference\": \"Cz\", \"Units\": \"mV\"}");

    private final String recording;
    private final String name;
    private final String text;

    Kind(String recording, String name, String text) {
      this.recording = recording;
      this.name = name;
      this.text = text;
    }
  }

  @Property(tries = 500, seed = "4", shrinking = ShrinkingMode.OFF)
  void damageGivesARecordingOrAClearErrorAndNeverThePatient(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    Damage.isSurvived(seed, (folder, random) -> write(kind, folder, random));
  }

  static Path write(Kind kind, Path folder, Random random) throws IOException {
    Damage.to(Files.writeString(folder.resolve(kind.name), kind.text), random);
    return Files.write(folder.resolve(kind.recording), EDF);
  }
}
