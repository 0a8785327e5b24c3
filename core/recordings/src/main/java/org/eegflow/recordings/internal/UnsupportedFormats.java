package org.eegflow.recordings.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.recordings.RecordingException;

/** Names the formats that are known but not read, and says how to convert each. */
final class UnsupportedFormats {
  private static final String EXPORT = "export it as EDF+ from the maker's software";
  private static final String NEO = "read it with Python's Neo and save it as EDF or CSV";

  /** The signature matches the file's start, and the extensions its name. Either may be empty. */
  private record Known(String what, String signature, String extensions, String advice) {}

  private static final List<Known> ALL =
      List.of(
          new Known(
              "an ANT Neuro file, not a Neuroscan one", "(RIFF|RF64).{4,8}CNT ", "", mne("ant")),
          new Known("a zipped EGI MFF folder", "", "mfz", "unzip it"),
          new Known(
              "a zip archive or a spreadsheet", "PK\3\4", "", "unzip it, or save the sheet as CSV"),
          new Known("a Natus NeuroWorks (XLTEK) file", "", "erd|etc|ent|stc|snc", EXPORT),
          new Known("a Nicolet (Nervus) file", "", "e", EXPORT),
          new Known("a Cadwell file", "", "ezdata|ezdataindex|flex|arc", EXPORT),
          new Known("a Compumedics ProFusion file", "", "rda|sdy", EXPORT),
          new Known("an Embla file", "Embla data file", "ebm", EXPORT),
          new Known("a TMSi Poly5 file", "POLY SAMPLE FILE", "poly5", EXPORT),
          new Known("a BIOPAC AcqKnowledge file", "", "acq", EXPORT),
          new Known("a DICOM file", ".{128}DICM", "dcm", EXPORT),
          new Known("a Curry file", "", "cdt", mne("curry")),
          new Known("a Nexstim eXimia file", "", "nxe", mne("eximia")),
          new Known("a Neuroelectrics NEDF file", "", "nedf", mne("nedf")),
          new Known("a CTF MEG file", "MEG4\\d(CP|RS)", "meg4|res4", mne("ctf")),
          new Known("a KIT MEG file", "", "sqd|con", mne("kit")),
          new Known("a Blackrock file", "NEURAL(CD|SG|EV)|BRSMPGRP", "ns[1-6]|nev", NEO),
          new Known("a Neuralynx file", "#+ Neuralynx", "ncs", NEO),
          new Known("an Intan file", "", "rhd|rhs", NEO),
          new Known("a Spike2 file", "..\\(C\\) CED", "smrx?", NEO),
          new Known("a BCI2000 file", "BCI2000V=|HeaderLen= ?\\d", "", NEO),
          new Known(
              "a MEF file", "", "mef|tdat|tidx|tmet", "read it with pymef and save it as EDF"),
          new Known("an NWB file", "", "nwb", "read it with PyNWB and save it as EDF or CSV"),
          new Known("an HDF5 file", "\u0089HDF\r\n", "", "read it with h5py and save it as CSV"),
          new Known("a NumPy array", "\u0093NUMPY", "", "save it as CSV with numpy.savetxt"),
          new Known("a Parquet table", "PAR1\u0015", "", "save it as CSV"));

  private UnsupportedFormats() {}

  /** Throws if the file is of such a format. The name of a text file proves nothing. */
  static void refuse(Path file, byte[] head, boolean isText) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    String extension = isText ? "" : Companions.extension(file);
    for (Known known : ALL) {
      if (extension.matches("\\.(" + known.extensions() + ")(?<!\\.)")
          || (!known.signature().isEmpty()
              && Pattern.compile(known.signature(), Pattern.DOTALL).matcher(start).lookingAt())) {
        throw new RecordingException(
            file, "this is " + known.what() + ", which is not supported; " + known.advice());
      }
    }
  }

  private static String mne(String reader) {
    return "export it as EDF, or read it with MNE-Python's read_raw_"
        + reader
        + " and save it as FIF";
  }
}
