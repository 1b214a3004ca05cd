/* The clustering kernels. */
#ifndef SPOOR_CLUSTER_H
#define SPOOR_CLUSTER_H

#include "core.h"

#endif
