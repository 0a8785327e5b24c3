package org.eegflow.methods.internal.classify.means;

import java.util.List;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;

/** The goodness of every feature as a picture. */
final class GoodnessMap {
  private static final String TITLE = "Goodness of each feature (blank where left out)";

  private GoodnessMap() {}

  /** An image of time against channel and band where the features form one, else bars. */
  static Figure of(FeatureLayout layout, double[] goodness) {
    List<FeatureLayout.Feature> features = layout.features();
    List<String> times = features.stream().map(GoodnessMap::time).distinct().toList();
    List<String> places = features.stream().map(GoodnessMap::place).distinct().toList();
    boolean image =
        features.stream().allMatch(each -> Double.isFinite(each.time()))
            && (long) times.size() * places.size() == features.size();
    if (!image) {
      return new Figure(
          Figure.Kind.BARS,
          TITLE,
          "feature",
          "goodness",
          List.of("goodness"),
          layout.names(),
          new double[][] {goodness});
    }
    double[][] map = new double[places.size()][times.size()];
    for (int f = 0; f < goodness.length; f++) {
      map[places.indexOf(place(features.get(f)))][times.indexOf(time(features.get(f)))] =
          goodness[f] > 0 ? goodness[f] : Double.NaN;
    }
    return new Figure(Figure.Kind.MAP, TITLE, "time (s)", "goodness", places, times, map);
  }

  private static String time(FeatureLayout.Feature feature) {
    return Double.toString(Math.rint(feature.time() * 10_000) / 10_000);
  }

  private static String place(FeatureLayout.Feature feature) {
    return Double.isNaN(feature.frequency())
        ? feature.channel()
        : feature.channel() + " " + Math.rint(feature.frequency() * 10) / 10 + " Hz";
  }
}
