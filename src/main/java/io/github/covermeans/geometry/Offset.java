package io.github.covermeans.geometry;

/** A displacement. In the plane its z is 0, so one set of formulas serves both dimensions. */
record Offset(double x, double y, double z) {
  static final Offset ZERO = new Offset(0, 0, 0);

  static Offset between(Point from, Point to) {
    from.requireDimensionOf(to);
    return new Offset(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
  }

  Point from(Point origin) {
    return origin.plus(x, y, z);
  }

  Offset minus(Offset other) {
    return new Offset(x - other.x, y - other.y, z - other.z);
  }

  /** Returns this + factor · other. */
  Offset plus(double factor, Offset other) {
    return new Offset(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  Offset times(double factor) {
    return new Offset(factor * x, factor * y, factor * z);
  }

  /** Removes the part along a unit vector; twice, as once leaves a trace after cancellation. */
  Offset across(Offset unit) {
    Offset once = plus(-dot(unit), unit);
    return once.plus(-once.dot(unit), unit);
  }

  double dot(Offset other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }
}
