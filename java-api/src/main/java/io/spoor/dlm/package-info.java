/** Dynamic linear models of timesheets. */
@NullMarked
package io.spoor.dlm;

import org.jspecify.annotations.NullMarked;
