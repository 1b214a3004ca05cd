/** Design matrices, which turn coefficients into a linear predictor for each row. */
@NullMarked
package io.spoor.kernels.design;

import org.jspecify.annotations.NullMarked;
