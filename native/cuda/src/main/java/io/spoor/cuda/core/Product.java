package io.spoor.cuda.core;

/**
 * The shape of C = op(A) op(B) on row-major matrices: op(A) is rows x inner, op(B) is inner x
 * columns, and a stride is the distance between rows as they are stored. Sizes are at least 1.
 */
public record Product(
    boolean transposesA,
    boolean transposesB,
    int rows,
    int columns,
    int inner,
    int strideA,
    int strideB,
    int strideC) {

  /** Returns the shape for matrices without padding. */
  public static Product of(
      boolean transposesA, boolean transposesB, int rows, int columns, int inner) {
    int strideA = transposesA ? rows : inner;
    int strideB = transposesB ? inner : columns;
    return new Product(transposesA, transposesB, rows, columns, inner, strideA, strideB, columns);
  }

  long spanOfA() {
    return transposesA ? span(inner, rows, strideA) : span(rows, inner, strideA);
  }

  long spanOfB() {
    return transposesB ? span(columns, inner, strideB) : span(inner, columns, strideB);
  }

  long spanOfC() {
    return span(rows, columns, strideC);
  }

  private static long span(int height, int width, int stride) {
    return (height - 1L) * stride + width;
  }
}
