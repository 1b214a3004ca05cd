/** Files of the dlm family. */
@NullMarked
package io.spoor.io.dlm;

import org.jspecify.annotations.NullMarked;
