#include "device.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace standin {
namespace {

constexpr std::size_t kGuardBytes = 1024;
constexpr std::size_t kAlignment = 256;
constexpr unsigned char kPoison = 0xFF;

// NOLINTNEXTLINE(performance-no-int-to-ptr): the driver gives addresses as integers.
unsigned char* bytes_at(Address address) { return reinterpret_cast<unsigned char*>(address); }

bool check_and_mend(Address zone) {
  const bool intact = *bytes_at(zone) == kPoison &&
                      std::memcmp(bytes_at(zone), bytes_at(zone + 1), kGuardBytes - 1) == 0;
  if (!intact) {
    std::fill_n(bytes_at(zone), kGuardBytes, kPoison);
  }
  return intact;
}

}  // namespace

Status Memory::allocate(Address* address, std::size_t bytes) {
  if (bytes == 0) {
    return kInvalidValue;
  }
  void* block = nullptr;
  if (used_ > capacity || bytes > capacity - used_ ||
      posix_memalign(&block, kAlignment, bytes + 2 * kGuardBytes) != 0) {
    return kOutOfMemory;
  }
  std::memset(block, kPoison, bytes + 2 * kGuardBytes);
  *address = reinterpret_cast<Address>(block) + kGuardBytes;
  sizes_[*address] = bytes;
  used_ += bytes;
  return kSuccess;
}

Status Memory::free(Address address) {
  const auto found = sizes_.find(address);
  if (found == sizes_.end()) {
    return kInvalidValue;
  }
  const bool intact = guards_intact(address);
  used_ -= found->second;
  sizes_.erase(found);
  std::free(bytes_at(address - kGuardBytes));
  return intact ? kSuccess : kIllegalAddress;
}

bool Memory::holds(Address address, std::size_t bytes) const {
  auto found = sizes_.upper_bound(address);
  if (found == sizes_.begin()) {
    return false;
  }
  --found;
  return bytes <= found->second && address - found->first <= found->second - bytes;
}

bool Memory::guards_intact(Address address) {
  const auto [start, size] = *std::prev(sizes_.upper_bound(address));
  const bool below = check_and_mend(start - kGuardBytes);
  return check_and_mend(start + size) && below;
}

Status Device::admit() {
  if (!initialised) {
    return kNotInitialised;
  }
  if (context_depth() == 0) {
    return kInvalidContext;
  }
  if (calls_until_failure > 0 && --calls_until_failure == 0) {
    return kUnknown;
  }
  return fault;
}

Status Device::wait() {
  const Status admitted = admit();
  if (admitted == kSuccess) {
    fault = pending;
  }
  return admitted == kSuccess ? fault : admitted;
}

Device& device() {
  // Never destroyed, as Java's cleaner may still call while the process ends.
  static Device* const only = new Device;
  return *only;
}

int& context_depth() {
  thread_local int depth = 0;
  return depth;
}

}  // namespace standin
