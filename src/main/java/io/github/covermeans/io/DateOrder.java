package io.github.covermeans.io;

/** How to read a date such as 01/02/2024. */
public enum DateOrder {
  /** As the first of February. */
  DAY_FIRST,
  /** As the second of January. */
  MONTH_FIRST,
  /**
   * Dates are a spreadsheet's day numbers, in which 45292.5 is noon on the first of January 2024.
   */
  SERIAL
}
