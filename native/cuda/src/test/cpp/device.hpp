// The state of the stand-in's one device, which its driver and its cuBLAS share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>

namespace standin {

using Address = std::uintptr_t;

// The driver's own numbers.
enum Status {
  kSuccess = 0,
  kInvalidValue = 1,
  kOutOfMemory = 2,
  kNotInitialised = 3,
  kNoDevice = 100,
  kInvalidDevice = 101,
  kInvalidImage = 200,
  kInvalidContext = 201,
  kNoBinaryForGpu = 209,
  kNotFound = 500,
  kIllegalAddress = 700,
  kLaunchFailed = 719,
  kUnknown = 999,
};

// Each allocation lies between guard zones. They and new memory are filled with ones, which read
// as NaN or -1, so that a stray read spoils the answer and a stray write is found.
class Memory {
 public:
  Status allocate(Address* address, std::size_t bytes);
  Status free(Address address);
  // Whether one allocation holds all these bytes.
  bool holds(Address address, std::size_t bytes) const;
  // Checks and mends the guard zones of the allocation that holds the address.
  bool guards_intact(Address address);
  std::size_t allocations() const { return sizes_.size(); }

  std::size_t capacity = std::size_t{2} << 30;

 private:
  std::map<Address, std::size_t> sizes_;
  std::size_t used_ = 0;
};

struct Device {
  std::mutex lock;
  Memory memory;
  bool initialised = false;
  // A kernel's fault, which surfaces only when the host next waits, and then stays.
  Status pending = kSuccess;
  Status fault = kSuccess;
  // If positive, the call that brings this to zero fails.
  std::size_t calls_until_failure = 0;

  // What any call that needs a context checks first.
  Status admit();
  Status wait();
};

Device& device();

// How many times the calling thread has pushed the context.
int& context_depth();

}  // namespace standin
