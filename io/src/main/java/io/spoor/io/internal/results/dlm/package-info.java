/** The output of the dlm family. */
@NullMarked
package io.spoor.io.internal.results.dlm;

import org.jspecify.annotations.NullMarked;
