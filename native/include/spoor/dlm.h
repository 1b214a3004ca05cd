/* The dynamic linear model kernels. */
#ifndef SPOOR_DLM_H
#define SPOOR_DLM_H

#include "core.h"

#endif
