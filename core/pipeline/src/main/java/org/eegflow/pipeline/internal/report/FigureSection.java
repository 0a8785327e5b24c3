package org.eegflow.pipeline.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.eegflow.methods.Figure;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;

/**
 * The section with each method's own pictures. One that several classifiers share is drawn once.
 */
final class FigureSection {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?([eE]-?\\d\\d?)?");

  private static final Pattern WORD = Pattern.compile("[a-z]{4}");

  private record Shared(Figure figure, Set<String> classifiers) {}

  private FigureSection() {}

  static void write(Markup page, List<ClassifierResult> results) {
    List<Shared> all = new ArrayList<>();
    for (ClassifierResult result : results) {
      for (Figure figure : result.figures()) {
        if (all.stream().noneMatch(known -> same(known.figure(), figure))) {
          all.add(new Shared(figure, new LinkedHashSet<>()));
        }
        all.stream()
            .filter(known -> same(known.figure(), figure))
            .forEach(known -> known.classifiers().add(result.name()));
      }
    }
    if (all.isEmpty()) {
      return;
    }
    page.open("section").leaf("h2", "What the methods saw");
    page.leaf("p", "Drawn from the training data of the first fold.", "class", "note");
    page.open("div", "class", "pictures");
    for (Shared shared : all) {
      Figure figure = shared.figure();
      page.open("figure", "class", "card").open("figcaption").leaf("h3", figure.title());
      page.leaf("p", String.join(", ", shared.classifiers()), "class", "note").close();
      switch (figure.kind()) {
        case LINES -> SeriesChart.lines(page, figure);
        case BARS -> SeriesChart.bars(page, figure);
        case POINTS -> SeriesChart.points(page, figure);
        case MAP -> MapChart.draw(page, figure);
      }
      page.close();
    }
    page.close().close();
  }

  /** Starts a word with a capital, but leaves symbols such as "ms" and "µV" alone. */
  static String asTitle(String axis) {
    return WORD.matcher(axis).lookingAt()
        ? Character.toUpperCase(axis.charAt(0)) + axis.substring(1)
        : axis;
  }

  static boolean areNumbers(List<String> names) {
    return !names.isEmpty() && names.stream().allMatch(name -> NUMBER.matcher(name).matches());
  }

  static DoubleStream values(Figure figure) {
    return Arrays.stream(figure.values()).flatMapToDouble(Arrays::stream);
  }

  /** The value in a row and column; NaN where a plugin's figure has none. */
  static double at(Figure figure, int row, int column) {
    double[][] values = figure.values();
    return row < values.length && column < values[row].length ? values[row][column] : Double.NaN;
  }

  private static boolean same(Figure one, Figure other) {
    return one.title().equals(other.title())
        && one.rows().equals(other.rows())
        && one.columns().equals(other.columns())
        && Arrays.deepEquals(one.values(), other.values());
  }
}
