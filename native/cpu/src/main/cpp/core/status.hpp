// How failures travel: as exceptions inside the library, and as statuses across its C interface.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "spoor/core.h"

namespace spoor {

// Records the message for spoor_last_error(), and throws. The format is printf's.
[[noreturn]] void fail(spoor_status status, const char* format, ...)
    __attribute__((format(printf, 2, 3)));

// Call only while handling an exception.
spoor_status status_of_current_exception() noexcept;

// The body of every C function: runs the work, and lets no exception out.
template <class Work>
spoor_status guarded(const Work& work) noexcept {
  try {
    work();
    return SPOOR_OK;
  } catch (...) {
    return status_of_current_exception();
  }
}

// Argument checks, which fail with SPOOR_INVALID_ARGUMENT.

void require(bool condition, const char* message);

void require_range(const char* name, std::int64_t value, std::int64_t least, std::int64_t most);

void require_present(const char* name, const void* pointer);

// The default of every switch over the kinds of the C interface.
[[noreturn]] void refuse_kind(const char* name, std::int32_t kind);

// Refuses the element, saying what it must be.
[[noreturn]] void refuse(const char* name, std::int64_t index, double value, const char* expected);

// These also refuse a NULL array that has elements.
void require_finite(const char* name, const double* values, std::int64_t count);
void require_no_nan(const char* name, const double* values, std::int64_t count);

// Returns the product of sizes that are not negative, if 32-bit indices can reach that far.
std::int32_t checked_size(const char* name, std::initializer_list<std::int64_t> factors);

// Returns the sum of one or more positive lengths, under the same limit.
std::int32_t checked_total(const char* name, const std::int32_t* lengths, std::int32_t count);

}  // namespace spoor

#define SPOOR_REQUIRE_PRESENT(pointer) ::spoor::require_present(#pointer, pointer)
