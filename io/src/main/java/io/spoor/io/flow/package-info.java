/** Files of the flow family. */
@NullMarked
package io.spoor.io.flow;

import org.jspecify.annotations.NullMarked;
