/* The C interface to Spoor's kernels. spoor/core.h has the conventions that all of them share. */
#ifndef SPOOR_H
#define SPOOR_H

#include "spoor/cluster.h"
#include "spoor/core.h"
#include "spoor/dlm.h"
#include "spoor/flow.h"
#include "spoor/group.h"
#include "spoor/hmm.h"
#include "spoor/linalg.h"
#include "spoor/lmdp.h"
#include "spoor/streams.h"

#endif
