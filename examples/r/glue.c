/* R passes no number by value, so its calls to Spoor go through a little C. */
#include <Rinternals.h>
#include <spoor.h>

/* Returns one track's log-likelihood, then its gradient. To evaluate often, keep the handle in an
 * external pointer. */
SEXP movement_gradient(SEXP states, SEXP steps, SEXP angles, SEXP parameters) {
  const int32_t n = asInteger(states);
  const int32_t rows = LENGTH(steps);
  if (LENGTH(angles) != rows || LENGTH(parameters) != 6.0 * n + n * (n - 1.0)) {
    error("give an angle for each step, and 6 N + N (N - 1) parameters for N states");
  }
  const double* point = REAL(parameters);
  SEXP result = PROTECT(allocVector(REALSXP, 1 + LENGTH(parameters)));
  spoor_movement* movement = NULL;
  spoor_status status =
      spoor_movement_bind(SPOOR_ISA_AUTO, n, SPOOR_STEPS_GAMMA, SPOOR_ANGLES_VON_MISES, 0, 1, &rows,
                          REAL(steps), REAL(angles), 1, NULL, NULL, &movement);
  if (status == SPOOR_OK) {
    status = spoor_movement_evaluate(movement, 1, point, REAL(result), REAL(result) + 1);
    spoor_movement_free(movement);
  }
  if (status != SPOOR_OK) {
    error("%s", spoor_last_error());
  }
  UNPROTECT(1);
  return result;
}
