/** Files of the cluster family. */
@NullMarked
package io.spoor.io.cluster;

import org.jspecify.annotations.NullMarked;
