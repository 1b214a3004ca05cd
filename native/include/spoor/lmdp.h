/* The linearly solvable MDP kernels. */
#ifndef SPOOR_LMDP_H
#define SPOOR_LMDP_H

#include "core.h"

#endif
