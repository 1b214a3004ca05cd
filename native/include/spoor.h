/* The C interface to Spoor's kernels. spoor/core.h has the conventions that all of them share. */
#ifndef SPOOR_H
#define SPOOR_H

#include "spoor/core.h"
#include "spoor/hmm.h"

#endif
