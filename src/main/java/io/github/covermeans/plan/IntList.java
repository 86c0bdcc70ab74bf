package io.github.covermeans.plan;

import java.util.Arrays;

/** A growing list of indices, without boxing. */
final class IntList {
  private int[] values = new int[16];
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  /** Moves the last value to {@code index}, and returns that value. */
  int replaceByLast(int index) {
    values[index] = values[--size];
    return values[index];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
