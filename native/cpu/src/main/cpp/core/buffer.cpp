#include "core/buffer.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "core/interrupt.hpp"
#include "core/status.hpp"

namespace spoor {
namespace {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::atomic<std::int64_t> bytes_in_use{0};

// The system would promise more than this, and kill the process when the pages were touched.
std::int64_t physical_memory() {
  static const std::int64_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  return bytes > 0 ? bytes : INT64_MAX;
}

}  // namespace

void* allocate(std::int64_t count, std::int64_t each) {
  const bool fits = count >= 0 && count <= (physical_memory() - bytes_in_use) / each;
  const auto bytes = static_cast<std::size_t>(fits ? count * each : 0);
  const bool is_large = bytes >= 2 * kHugePage;
  void* memory = nullptr;
  if (!fits || posix_memalign(&memory, is_large ? kHugePage : kCacheLine, bytes) != 0) {
    fail(SPOOR_OUT_OF_MEMORY, "%.3g GB more of native memory are needed than could be had",
         static_cast<double>(count) * static_cast<double>(each) / 1e9);
  }
#ifdef MADV_HUGEPAGE
  if (is_large) {
    madvise(memory, bytes, MADV_HUGEPAGE);  // Only a hint, so its failure does not matter.
  }
#endif
  // Touching gigabytes takes seconds, so it may be interrupted.
  std::unique_ptr<char, void (*)(void*)> owned(static_cast<char*>(memory), &std::free);
  in_counted_pieces(count * each, [&](std::int64_t first, std::int64_t size) {
    std::memset(owned.get() + first, 0, size);
  });
  bytes_in_use += count * each;
  return owned.release();
}

void release(void* memory, std::int64_t bytes) noexcept {
  std::free(memory);
  bytes_in_use -= bytes;
}

}  // namespace spoor

int64_t spoor_bytes_in_use() { return spoor::bytes_in_use; }
