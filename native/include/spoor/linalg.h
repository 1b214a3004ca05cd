/* The matrix exponential and Ornstein-Uhlenbeck transition kernels. */
#ifndef SPOOR_LINALG_H
#define SPOOR_LINALG_H

#include "core.h"

#endif
