/** The native CPU back end, as a service. */
@NullMarked
package io.spoor.cpu;

import org.jspecify.annotations.NullMarked;
