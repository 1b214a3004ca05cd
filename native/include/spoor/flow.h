/* The coupling flow kernels. */
#ifndef SPOOR_FLOW_H
#define SPOOR_FLOW_H

#include "core.h"

#endif
