package org.eegflow.recordings.internal.nihonkohden;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.IniSections;

/** The name of each electrode code: the lab's own from the {@code .21E} file, else the maker's. */
final class ElectrodeNames {
  private static final List<String> STANDARD =
      List.of(
          "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz E PG1 PG2 A1 A2 T1 T2"
              .split(" "));

  private final Map<Integer, String> given = new HashMap<>();

  ElectrodeNames(Path file, HeaderText text, List<String> warnings) {
    if (!Files.exists(file)) {
      warnings.add(
          file.getFileName()
              + " is missing, so the channels have the maker's default names; a lab that wired"
              + " them otherwise gets wrong names, even left for right");
      return;
    }
    IniSections sections = new IniSections(file, text);
    for (String section : List.of("ELECTRODE", "REFERENCE")) {
      for (IniSections.Setting setting : sections.settings(section)) {
        if (setting.key().matches("\\d{1,5}") && !setting.value().isEmpty()) {
          given.put(Integer.valueOf(setting.key()), setting.value());
        }
      }
    }
    if (given.isEmpty()) {
      warnings.add(file.getFileName() + " names no electrode, so the maker's defaults are used");
    }
  }

  String of(int code) {
    return given.getOrDefault(code, standard(code));
  }

  private static String standard(int code) {
    if (code < STANDARD.size()) {
      return STANDARD.get(code);
    }
    if (code <= 36) {
      return "X" + (code - 25);
    }
    if (code >= 42 && code <= 73) {
      return String.format(Locale.ROOT, "DC%02d", code - 41);
    }
    if (code >= 74 && code <= 77) {
      return List.of("BN1", "BN2", "Mark1", "Mark2").get(code - 74);
    }
    return code >= 100 && code <= 253 ? "X" + (code - 88) : "Ch" + code;
  }
}
