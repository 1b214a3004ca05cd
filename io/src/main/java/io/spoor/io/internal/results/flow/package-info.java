/** The output of the flow family. */
@NullMarked
package io.spoor.io.internal.results.flow;

import org.jspecify.annotations.NullMarked;
