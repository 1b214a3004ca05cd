/** The output of the cluster family. */
@NullMarked
package io.spoor.io.internal.results.cluster;

import org.jspecify.annotations.NullMarked;
