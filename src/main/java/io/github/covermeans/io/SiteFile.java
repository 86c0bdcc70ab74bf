package io.github.covermeans.io;

import io.github.covermeans.model.PoiSet;
import java.util.List;

/** The places on which agents may stand. Immutable and thread-safe. */
public final class SiteFile {
  private final PoiSet sites;
  private final List<String> notices;
  private final List<String> warnings;

  SiteFile(PoiSet sites, List<String> notices, List<String> warnings) {
    this.sites = sites;
    this.notices = notices;
    this.warnings = warnings;
  }

  /** Returns the labelled sites, as longitude and latitude if the scene is geographic. */
  public PoiSet sites() {
    return sites;
  }

  /** Returns sentences on choices that the reader made. */
  public List<String> notices() {
    return notices;
  }

  /** Returns sentences on what looks wrong. */
  public List<String> warnings() {
    return warnings;
  }
}
