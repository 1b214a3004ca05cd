/* The log-likelihood of a two-state movement HMM, and its gradient. */
#include <math.h>
#include <spoor.h>
#include <stdio.h>
#include <stdlib.h>

enum { STATES = 2, ROWS = 6, PARAMETERS = 14 };

static void check(spoor_status status) {
  if (status != SPOOR_OK) {
    fprintf(stderr, "spoor: %s\n", spoor_last_error());
    exit(EXIT_FAILURE);
  }
}

int main(void) {
  const int32_t lengths[] = {ROWS};
  const double steps[ROWS] = {0.4, 0.7, NAN, 5.1, 6.3, 0.2};
  const double angles[ROWS] = {NAN, 2.9, -2.4, 0.1, -0.2, 1.8};
  const double parameters[PARAMETERS] = {
      0.5,        5,          /* stepMean */
      0.4,        2,          /* stepSd */
      0,          0,          /* zeroMass */
      -1,         4,          /* angleX */
      0,          0,          /* angleY */
      -0.6931472, -0.6931472, /* logInitial */
      -2,         -2,         /* beta */
  };
  if (spoor_abi_version() != SPOOR_ABI_VERSION) {
    fprintf(stderr, "spoor: the library does not match its header\n");
    return EXIT_FAILURE;
  }

  spoor_movement* movement = NULL;
  check(spoor_movement_bind(SPOOR_ISA_AUTO, STATES, SPOOR_STEPS_GAMMA, SPOOR_ANGLES_VON_MISES, 0, 1,
                            lengths, steps, angles, 1, NULL, NULL, &movement));
  double log_likelihood = 0;
  double gradient[PARAMETERS];
  check(spoor_movement_evaluate(movement, 1, parameters, &log_likelihood, gradient));
  spoor_movement_free(movement);

  printf("log-likelihood %.5f, slope by stepMean[1] %.5f\n", log_likelihood, gradient[0]);
  return EXIT_SUCCESS;
}
