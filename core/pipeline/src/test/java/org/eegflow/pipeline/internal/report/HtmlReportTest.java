package org.eegflow.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.eegflow.methods.Figure;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Metrics;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class HtmlReportTest {
  private static final List<String> CLASSES = List.of("rest", "task");

  @Test
  void intervalsAndChanceAreDrawnWhereTheScaleSays() throws Exception {
    Document page = page(evaluation(result("knn", 0.8, Double.NaN), result("svm", 0.6, 0.01)));
    double at50 = number(page, "(//*[@class='accuracy scroll'])[1]//text[.='50%']/@x");
    double at100 = number(page, "(//*[@class='accuracy scroll'])[1]//text[.='100%']/@x");
    double perUnit = (at100 - at50) / 0.5;

    assertThat(number(page, "//*[@class='chance']/@x1")).isCloseTo(at50, within(0.2));
    assertThat(number(page, "//*[@class='s0']/circle/@cx"))
        .isCloseTo(at50 + 0.3 * perUnit, within(0.2));
    assertThat(number(page, "//*[@class='worse']/line/@x1"))
        .isCloseTo(at50 - 0.05 * perUnit, within(0.2));
    assertThat(texts(page, "//table[@class='scores']/tbody/tr[2]/td//text()"))
        .containsExactly(
            "60.0%",
            "45.0–75.0%", "50.0%", "60.0%", "0.200", "–", "0.010", "1,200", "3 not scored", "0.25");
  }

  @Test
  void theFindingClaimsNoMoreThanTheTestsShow() throws Exception {
    String clear = finding(result("knn", 0.8, Double.NaN), result("svm", 0.6, 0.01));
    String unclear = finding(result("knn", 0.6, Double.NaN), result("svm", 0.55, 0.4));

    assertThat(clear).contains("put all the others below").doesNotContain("above chance");
    assertThat(unclear).contains("does not lie above chance", "do not separate it from svm");
  }

  @Test
  void confusionRowsAreTrueClassesAndCountUnsureAnswers() throws Exception {
    Document page = page(evaluation(result("knn", 0.8, Double.NaN)));

    assertThat(texts(page, "//*[@class='matrices']//tr[th='task']/td"))
        .containsExactly("140", "450", "10");
  }

  @Test
  void subjectsAndPairsHaveTheirTables() throws Exception {
    Evaluation pair = evaluation(result("knn", 0.7, Double.NaN));
    Document page = page(evaluation("x", CLASSES, List.of(pair), result("knn", 0.8, Double.NaN)));

    assertThat(texts(page, "//tr[th='s2']/td")).containsExactly("90.0%");
    assertThat(texts(page, "//tr[th='rest against task']/td")).containsExactly("70.0%");
  }

  @Test
  void usersWordsStayTextAndNothingIsLoaded() throws Exception {
    String hostile = "</title><script>alert(1)</script>\"><img src=x>&amp;";
    List<String> names = List.of(hostile, "b");
    double[][] values = {{1, 2}, {3, 4}};
    Figure[] figures =
        Arrays.stream(Figure.Kind.values())
            .map(kind -> new Figure(kind, kind + hostile, hostile, hostile, names, names, values))
            .toArray(Figure[]::new);
    Evaluation evaluation =
        evaluation(hostile, names, List.of(), result(hostile, 0.8, Double.NaN, figures));

    assertThat(HtmlReport.render(evaluation)).doesNotContain("<script", "<img", "url(", "://");
    assertThat(texts(page(evaluation), "//h1 | //aside//li")).containsExactly(hostile, hostile);
  }

  @Test
  void aPictureThatClassifiersShareIsDrawnOnce() throws Exception {
    Document page =
        page(
            evaluation(
                result("knn", 0.8, Double.NaN, figure(Figure.Kind.LINES, 1, 2)),
                result("svm", 0.7, 0.2, figure(Figure.Kind.LINES, 1, 2)),
                result("lda", 0.6, 0.2, figure(Figure.Kind.LINES, 1, 3))));

    assertThat(texts(page, "//*[@class='pictures']//figcaption/p"))
        .containsExactly("knn, svm", "lda");
  }

  @Test
  void aMapOverTimeHasRoundTicksAtTheirColumns() throws Exception {
    List<String> times = IntStream.range(0, 10).mapToObj(i -> "" + (0.125 + 0.25 * i)).toList();
    Figure map =
        new Figure(
            Figure.Kind.MAP, "map", "time (s)", "µV", List.of("C3"), times, new double[1][10]);
    Document page = page(evaluation(result("knn", 1, Double.NaN, map)));

    assertThat(texts(page, "//*[@class='pictures']//text"))
        .containsSequence("0", "0.5", "1", "1.5", "2", "2.5", "Time (s)")
        .contains("µV");
  }

  @Test
  void awkwardValuesNeverPutNaNOnThePage() throws Exception {
    double[][] awkward = {
      {},
      {0, 0},
      {5},
      {Double.NaN, 1},
      {Double.NEGATIVE_INFINITY, -2},
      {1e-30, 1e30},
      {1e9, 1e9 + 1e-3}
    };
    for (Figure.Kind kind : Figure.Kind.values()) {
      for (double[] values : awkward) {
        Document page = page(evaluation(result("knn", 1, Double.NaN, figure(kind, values))));

        assertThat(texts(page, "//*[@class='pictures']//svg")).hasSize(1);
        assertThat(texts(page, "//@* | //text"))
            .noneMatch(text -> text.matches("(?s).*(NaN|Infinity|\\d{16}).*"));
      }
    }
  }

  private static Figure figure(Figure.Kind kind, double... values) {
    List<String> columns = IntStream.range(0, values.length).mapToObj(i -> "" + i).toList();
    return new Figure(kind, "title", "x", "y", List.of("row"), columns, new double[][] {values});
  }

  private static ClassifierResult result(String name, double score, double p, Figure... figures) {
    return new ClassifierResult(
        name,
        name + " on psd",
        metrics(score),
        new ClassifierResult.Interval(score - 0.15, Math.min(1, score + 0.15), 6, "subjects"),
        Double.isNaN(p) ? OptionalDouble.empty() : OptionalDouble.of(p),
        new int[][] {{510, 90}, {140, 450}},
        new int[] {0, 10},
        Map.of(name, 3),
        0,
        new TreeMap<>(Map.of("s1", metrics(0.7), "s2", metrics(0.9))),
        Map.of(name, 2),
        0.25,
        List.of(figures),
        List.of());
  }

  private static Metrics metrics(double score) {
    return new Metrics(1200, score, score, 2 * score - 1, OptionalDouble.empty(), 0.5);
  }

  private static Evaluation evaluation(ClassifierResult... results) {
    return evaluation("study.yaml", CLASSES, List.of(), results);
  }

  private static Evaluation evaluation(
      String name, List<String> classes, List<Evaluation> pairs, ClassifierResult... results) {
    return new Evaluation(
        name,
        Split.BY_SUBJECT,
        false,
        1,
        2,
        4,
        2,
        classes,
        List.of(name),
        List.of(results),
        pairs,
        List.of());
  }

  private static String finding(ClassifierResult... results) throws Exception {
    return texts(page(evaluation(results)), "//*[@class='finding']").get(0);
  }

  /** The body as XML, which also shows that every element is closed. */
  private static Document page(Evaluation evaluation) throws Exception {
    String html = HtmlReport.render(evaluation);
    String body = html.substring(html.indexOf("<body>"), html.indexOf("</html>"));
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(body)));
  }

  private static List<String> texts(Document page, String path) throws Exception {
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, page, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  private static double number(Document page, String path) throws Exception {
    return Double.parseDouble(texts(page, path).get(0));
  }
}
