#include "core/status.hpp"
#include "core/interrupt.hpp"

#include <cinttypes>
#include <cmath>
#include <cstdarg>
#include <cstdio>
#include <exception>
#include <new>

namespace spoor {
namespace {

struct Failure {
  spoor_status status;
};

constexpr std::int64_t kLargestSize = INT32_MAX;

thread_local char last_error[512];

spoor_status record(spoor_status status, const char* message) {
  std::snprintf(last_error, sizeof(last_error), "%s", message);
  return status;
}

}  // namespace

void fail(spoor_status status, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(last_error, sizeof(last_error), format, arguments);
  va_end(arguments);
  throw Failure{status};
}

spoor_status status_of_current_exception() noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure.status;
  } catch (const std::bad_alloc&) {
    return record(SPOOR_OUT_OF_MEMORY, "out of native memory");
  } catch (const std::exception& other) {
    return record(SPOOR_INTERNAL_ERROR, other.what());
  } catch (...) {
    return record(SPOOR_INTERNAL_ERROR, "an unknown failure");
  }
}

void require(bool condition, const char* message) {
  if (!condition) {
    fail(SPOOR_INVALID_ARGUMENT, "%s", message);
  }
}

void require_range(const char* name, std::int64_t value, std::int64_t least, std::int64_t most) {
  if (value < least || value > most) {
    fail(SPOOR_INVALID_ARGUMENT, "%s is %" PRId64 ", but must be from %" PRId64 " to %" PRId64,
         name, value, least, most);
  }
}

void require_present(const char* name, const void* pointer) {
  if (pointer == nullptr) {
    fail(SPOOR_INVALID_ARGUMENT, "%s is NULL", name);
  }
}

void refuse_kind(const char* name, std::int32_t kind) {
  fail(SPOOR_INVALID_ARGUMENT, "%s is %" PRId32 ", which is no known kind", name, kind);
}

void refuse(const char* name, std::int64_t index, double value, const char* expected) {
  fail(SPOOR_INVALID_ARGUMENT, "%s[%" PRId64 "] is %g, but must be %s", name, index, value,
       expected);
}

void require_finite(const char* name, const double* values, std::int64_t count) {
  if (count > 0) {
    require_present(name, values);
  }
  in_counted_pieces(count, [=](std::int64_t first, std::int64_t size) {
    for (std::int64_t index = first; index < first + size; ++index) {
      if (!std::isfinite(values[index])) {
        refuse(name, index, values[index], "finite");
      }
    }
  });
}

void require_no_nan(const char* name, const double* values, std::int64_t count) {
  if (count > 0) {
    require_present(name, values);
  }
  in_counted_pieces(count, [=](std::int64_t first, std::int64_t size) {
    for (std::int64_t index = first; index < first + size; ++index) {
      if (std::isnan(values[index])) {
        refuse(name, index, values[index], "a number");
      }
    }
  });
}

std::int32_t checked_size(const char* name, std::initializer_list<std::int64_t> factors) {
  std::int64_t size = 1;
  for (const std::int64_t factor : factors) {
    if (factor < 0 || __builtin_mul_overflow(size, factor, &size) || size > kLargestSize) {
      fail(SPOOR_INVALID_ARGUMENT, "the size of %s is negative or beyond 2^31 - 1", name);
    }
  }
  return static_cast<std::int32_t>(size);
}

std::int32_t checked_total(const char* name, const std::int32_t* lengths, std::int32_t count) {
  if (count < 1) {
    fail(SPOOR_INVALID_ARGUMENT, "%s is empty", name);
  }
  require_present(name, lengths);
  std::int64_t total = 0;
  for (std::int32_t index = 0; index < count; ++index) {
    if (lengths[index] < 1) {
      refuse(name, index, lengths[index], "at least 1");
    }
    total += lengths[index];
  }
  return checked_size(name, {total});
}

}  // namespace spoor

const char* spoor_last_error() { return spoor::last_error; }

int32_t spoor_abi_version() { return SPOOR_ABI_VERSION; }
