package io.spoor.cuda.flow;

import io.spoor.cuda.core.DeviceArray;

/** Some columns of a row-major matrix on the device. */
record Matrix(DeviceArray values, int columns, int stride) {
  static Matrix dense(DeviceArray values, int columns) {
    return new Matrix(values, columns, columns);
  }

  Matrix columns(int first, int count) {
    return new Matrix(values.from(first), count, stride);
  }
}
