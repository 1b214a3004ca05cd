/*
 * Conventions of the C interface.
 *
 * Matrices are row-major, indices start at 0, and NaN marks a missing observation. Outputs must not
 * overlap inputs or each other.
 *
 * Data is bound once into a handle, which keeps its own copy and its workspace. One thread at a
 * time may use a handle; different handles are independent. Freeing NULL does nothing.
 */
#ifndef SPOOR_CORE_H
#define SPOOR_CORE_H

#include <stdint.h>

#define SPOOR_API __attribute__((visibility("default")))

/* Changes only when programs built against an earlier version would break. */
#define SPOOR_ABI_VERSION 1

#ifdef __cplusplus
extern "C" {
#endif

/* What a function that can fail returns. Unless it is SPOOR_OK, see spoor_last_error(). */
typedef int32_t spoor_status;
enum {
  SPOOR_OK = 0,
  SPOOR_INVALID_ARGUMENT = 1,
  SPOOR_OUT_OF_MEMORY = 2,
  /* The instruction set cannot run on this processor. */
  SPOOR_UNSUPPORTED = 3,
  /* The work needs OpenBLAS, which was not found; see spoor_blas_load(). */
  SPOOR_NO_BLAS = 4,
  SPOOR_INTERNAL_ERROR = 5,
  /* The thread's interrupt check stopped the work; see spoor_set_interrupt_check(). */
  SPOOR_INTERRUPTED = 6
};

/* An instruction set. AUTO is the one that the variable SPOOR_ISA names, or else the fastest. */
typedef int32_t spoor_isa;
enum { SPOOR_ISA_AUTO = 0, SPOOR_ISA_BASELINE = 1, SPOOR_ISA_AVX2 = 2, SPOOR_ISA_AVX512 = 3 };

/* Returns the library's SPOOR_ABI_VERSION. */
SPOOR_API int32_t spoor_abi_version(void);

/* Describes this thread's latest failure. The text lasts until its next one. */
SPOOR_API const char* spoor_last_error(void);

/* Finds the instruction set that a request stands for, if it can run here. */
SPOOR_API spoor_status spoor_isa_resolve(spoor_isa requested, spoor_isa* resolved);

/* Returns the bytes of data and workspace that all open handles hold. */
SPOOR_API int64_t spoor_bytes_in_use(void);

/*
 * Returns nonzero to stop the work. `coming_work` is roughly the number of multiply-adds in the
 * piece that is about to start. It must not call Spoor.
 */
typedef int32_t (*spoor_interrupt_check)(void* context, int64_t coming_work);

/*
 * Sets the check that this thread's long calls make, many times a second; NULL removes it. A call
 * that it stops returns SPOOR_INTERRUPTED and leaves its outputs undefined. The handle stays
 * usable, and the call may be made again.
 */
SPOOR_API void spoor_set_interrupt_check(spoor_interrupt_check check, void* context);

/*
 * Loads OpenBLAS from a file, unless it is loaded already, and limits it to one thread. Without
 * this call, the first kernel that needs it looks in the folder of Spoor's own library. On Linux,
 * loading starts no threads.
 */
SPOOR_API spoor_status spoor_blas_load(const char* path);

/* Returns the name of the processor core that OpenBLAS chose, or "" until it is loaded. */
SPOOR_API const char* spoor_blas_core(void);

#ifdef __cplusplus
}
#endif

#endif
