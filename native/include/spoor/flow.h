/* Conditional affine coupling flows in single precision, with their training. */
#ifndef SPOOR_FLOW_H
#define SPOOR_FLOW_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A flow of L couplings. Row l of `orders` (L x dimension) is a permutation: coupling l leaves its
 * first known[l] coordinates alone, and maps each other x to x exp(r / sqrt(1 + r^2 / 4)) + t. The
 * vectors r and t come from two networks of H rectified units that read the known coordinates and
 * C conditions. If summary_hidden is 0 the conditions are the inputs; otherwise they come from a
 * network of that many units, S, that reads the inputs.
 *
 * The weights, all 0 at first, are these matrices end to end:
 *   if S > 0           (inputs + 1) x S, the last row being biases; C x S; C biases;
 *   once               (C + 1) x 2HL, r before t in each coupling, the last row being biases;
 *   for each coupling  known x 2H; (2 changed) x H, r before t; 2 changed biases.
 *
 * Arguments must be finite; results that overflow are not. 1024 inputs or more need OpenBLAS.
 */
typedef struct spoor_flow spoor_flow;

enum { SPOOR_FLOW_WEIGHTS = 0, SPOOR_FLOW_FIRST_MOMENTS = 1, SPOOR_FLOW_SECOND_MOMENTS = 2 };

SPOOR_API spoor_status spoor_flow_bind(spoor_isa isa, int32_t dimension, int32_t inputs,
                                       int32_t couplings, int32_t hidden, int32_t summary_hidden,
                                       int32_t conditions, const int32_t* known,
                                       const int32_t* orders, spoor_flow** flow);

/* Returns the number of weights, or 0 for NULL. */
SPOOR_API int32_t spoor_flow_weight_count(const spoor_flow* flow);

/* These copy the weights, or one of Adam's moments, out and in. */
SPOOR_API spoor_status spoor_flow_read(spoor_flow* flow, int32_t part, float* values);
SPOOR_API spoor_status spoor_flow_write(spoor_flow* flow, int32_t part, const float* values);

/*
 * Maps rows x dimension points to latent points or, if `inverse`, back. Either way it finds each
 * row's log |det d latent / d point|. input_rows is `rows`, or 1 for inputs that all rows share.
 */
SPOOR_API spoor_status spoor_flow_transform(spoor_flow* flow, int32_t inverse, int32_t rows,
                                            const float* from, int32_t input_rows,
                                            const float* inputs, float* to,
                                            float* log_determinants);

/* Finds the mean over rows of minus the log density, and its gradient by the weights. */
SPOOR_API spoor_status spoor_flow_gradient(spoor_flow* flow, int32_t rows, const float* points,
                                           const float* inputs, double* loss, float* gradient);

/*
 * Takes step number `step`, from 0, of Adam (0.9, 0.999, 1e-8) down that gradient, whose norm is
 * limited to `clip`, at the learning rate `rate` (1 + cos(pi step / steps)) / 2. If the loss or the
 * gradient's squared norm overflows, nothing changes and the loss is NaN.
 */
SPOOR_API spoor_status spoor_flow_train(spoor_flow* flow, int32_t rows, const float* points,
                                        const float* inputs, double rate, int32_t step,
                                        int32_t steps, double clip, double* loss);

SPOOR_API void spoor_flow_free(spoor_flow* flow);

#ifdef __cplusplus
}
#endif

#endif
