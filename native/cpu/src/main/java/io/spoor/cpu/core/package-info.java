/** Loading the native library, its statuses and the lifetime of its handles. */
@NullMarked
package io.spoor.cpu.core;

import org.jspecify.annotations.NullMarked;
