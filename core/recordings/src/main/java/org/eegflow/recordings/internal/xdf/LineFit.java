package org.eegflow.recordings.internal.xdf;

/** A weighted least-squares line, updated a point at a time without losing precision. */
final class LineFit {
  private double weights;
  private double meanX;
  private double meanY;
  private double spreadX;
  private double spreadXy;

  void add(double x, double y, double weight) {
    weights += weight;
    double dx = x - meanX;
    meanX += dx * weight / weights;
    meanY += (y - meanY) * weight / weights;
    spreadX += weight * dx * (x - meanX);
    spreadXy += weight * dx * (y - meanY);
  }

  double meanX() {
    return meanX;
  }

  double meanY() {
    return meanY;
  }

  /** 0 while all points have the same x. */
  double slope() {
    return spreadX > 1e-12 ? spreadXy / spreadX : 0;
  }

  double at(double x) {
    return meanY + slope() * (x - meanX);
  }
}
