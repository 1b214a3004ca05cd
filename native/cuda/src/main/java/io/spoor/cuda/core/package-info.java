/** The device, its memory and its programs, which every family shares. */
@NullMarked
package io.spoor.cuda.core;

import org.jspecify.annotations.NullMarked;
