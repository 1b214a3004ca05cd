/** Fits, decodes and scores across a Spark cluster. Start at {@link io.spoor.spark.SparkTracks}. */
@NullMarked
package io.spoor.spark;

import org.jspecify.annotations.NullMarked;
