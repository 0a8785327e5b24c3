package org.eegflow.messaging.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class PredictionCsvTest {
  private static String row(String recording, String label, Double score) {
    StringWriter out = new StringWriter();
    new PredictionCsv(out).write(recording, "knn", 0.1 + 0.2, 86400, label, score);
    assertThat(out.toString()).startsWith("recording,classifier,start,end,label,score\n");
    return out.toString().split("\n", 2)[1];
  }

  @Test
  void numbersArePlainAndShort() {
    assertThat(row("a.edf", "rest", 2 / 3.0)).isEqualTo("a.edf,knn,0.3,86400,rest,0.666667\n");
    assertThat(row("a.edf", "rest", 1e-9)).endsWith(",0\n");
  }

  @Test
  void aWindowWithAProblemHasEmptyCells() {
    assertThat(row("a", null, null))
        .isEqualTo("a,knn,0.3,86400,,\n")
        .isEqualTo(row("a", null, Double.NaN));
  }

  @Test
  void formulasStayTextAndNumbersStayNumbers() {
    assertThat(row("=1+1", "@SUM(A1)", 1.0)).isEqualTo("'=1+1,knn,0.3,86400,'@SUM(A1),1\n");
    assertThat(row("-2+3", "-1", 1.0)).isEqualTo("'-2+3,knn,0.3,86400,-1,1\n");
  }

  @Test
  void commasQuotesAndLineBreaksStayInTheirCell() {
    assertThat(row("a,\"b\"\nc", "x", 1.0)).isEqualTo("\"a,\"\"b\"\"\nc\",knn,0.3,86400,x,1\n");
  }
}
