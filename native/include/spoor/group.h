/* The leader-follower kernels. */
#ifndef SPOOR_GROUP_H
#define SPOOR_GROUP_H

#include "core.h"

#endif
