/**
 * Flat tables in Apache Parquet's format.
 *
 * <p>Parquet's own Java library is not used: it would double the size of Spoor's archive, its jars
 * share packages and so cannot go on the module path, and without Hadoop it needs stand-ins for
 * Hadoop's classes, which clash with the real ones under Spark.
 */
@NullMarked
package io.spoor.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
