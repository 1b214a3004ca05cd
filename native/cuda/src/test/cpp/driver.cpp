// A strict stand-in for libcuda.so.1, for tests alone. It takes NVRTC's real output, and runs the
// kernels of the same names from the .cu files compiled for the host.
//
// SPOOR_STANDIN_DEVICES, _VERSION and _CAPABILITY in the environment describe the machine.
#include <cstdio>
#include <cstdlib>
#include <list>
#include <string>

#include <elf.h>

#include "cuda_language.hpp"
#include "device.hpp"

using namespace standin;

namespace {

using Lock = std::lock_guard<std::mutex>;

// Numbers that are no CUlimit. With them, tests steer and question the stand-in.
enum Control { kFailAfter = 1000, kCapacity, kAllocations, kContextDepth, kClearFault };

int setting(const char* name, int otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : std::atoi(value);
}

int capability() { return setting("SPOOR_STANDIN_CAPABILITY", 80); }

Status check_device(int ordinal) {
  if (!device().initialised) {
    return kNotInitialised;
  }
  return ordinal == 0 ? kSuccess : kInvalidDevice;
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): the driver gives addresses as integers.
void* pointer(Address address) { return reinterpret_cast<void*>(address); }

bool on_device(const void* host) {
  return device().memory.holds(reinterpret_cast<Address>(host), 1);
}

Status copy(void* to, const void* from, std::size_t bytes, bool valid) {
  if (valid) {
    std::memcpy(to, from, bytes);
  }
  return valid ? kSuccess : kInvalidValue;
}

Status run(const Function& function, unsigned blocks, unsigned threads, void** arguments) {
  std::vector<Address> arrays;
  for (std::size_t index = 0; index < function.parameters.size(); ++index) {
    const Address address =
        function.parameters[index].is_pointer ? argument<Address>(arguments[index]) : 0;
    if (address != 0 && !device().memory.holds(address, 0)) {
      std::fprintf(stderr, "%s: argument %zu is not device memory\n", function.name, index);
      return kIllegalAddress;
    }
    arrays.push_back(address);
  }
  if (!run_grid(blocks, threads, function.bind(arguments))) {
    std::fprintf(stderr, "%s: a block's threads met different barriers\n", function.name);
    return kLaunchFailed;
  }
  Status status = kSuccess;
  for (std::size_t index = 0; index < arrays.size(); ++index) {
    if (arrays[index] != 0 && !device().memory.guards_intact(arrays[index])) {
      std::fprintf(stderr, "%s: wrote outside argument %zu\n", function.name, index);
      status = kIllegalAddress;
    }
  }
  return status;
}

}  // namespace

// Holds the device for the rest of the function, which ends at once unless `step` succeeds.
#define SPOOR_BEGIN(step)                              \
  const Lock lock(device().lock);                      \
  if (const Status status = device().step(); status) { \
    return status;                                     \
  }

extern "C" {

int cuDriverGetVersion(int* version) {
  *version = setting("SPOOR_STANDIN_VERSION", 13010);
  return kSuccess;
}

int cuInit(unsigned flags) {
  if (flags != 0) {
    return kInvalidValue;
  }
  device().initialised = setting("SPOOR_STANDIN_DEVICES", 1) > 0;
  return device().initialised ? kSuccess : kNoDevice;
}

int cuGetErrorName(int status, const char** name) {
  static const std::map<int, const char*> names = {
      {kInvalidValue, "CUDA_ERROR_INVALID_VALUE"}, {kInvalidContext, "CUDA_ERROR_INVALID_CONTEXT"},
      {kNotFound, "CUDA_ERROR_NOT_FOUND"},         {kIllegalAddress, "CUDA_ERROR_ILLEGAL_ADDRESS"},
      {kLaunchFailed, "CUDA_ERROR_LAUNCH_FAILED"}, {kUnknown, "CUDA_ERROR_UNKNOWN"}};
  const auto found = names.find(status);
  *name = found == names.end() ? nullptr : found->second;
  return *name == nullptr ? kInvalidValue : kSuccess;
}

int cuDeviceGetCount(int* count) {
  *count = 1;
  return check_device(0);
}

int cuDeviceGet(int* handle, int ordinal) {
  *handle = ordinal;
  return check_device(ordinal);
}

int cuDeviceGetName(char* name, int length, int ordinal) {
  std::snprintf(name, length, "host stand-in (not a GPU)");
  return check_device(ordinal);
}

int cuDeviceGetAttribute(int* value, int attribute, int ordinal) {
  constexpr int kMajor = 75;
  constexpr int kMinor = 76;
  *value = attribute == kMajor ? capability() / 10 : capability() % 10;
  return attribute == kMajor || attribute == kMinor ? check_device(ordinal) : kInvalidValue;
}

int cuDevicePrimaryCtxRetain(void** context, int ordinal) {
  *context = &device();
  return check_device(ordinal);
}

int cuCtxPushCurrent_v2(void* context) {
  context_depth() += context == &device() ? 1 : 0;
  return context == &device() ? kSuccess : kInvalidContext;
}

int cuCtxPopCurrent_v2(void** context) {
  if (context_depth() == 0) {
    return kInvalidContext;
  }
  --context_depth();
  *context = &device();
  return kSuccess;
}

int cuMemAlloc_v2(Address* address, std::size_t bytes) {
  SPOOR_BEGIN(admit)
  return device().memory.allocate(address, bytes);
}

int cuMemFree_v2(Address address) {
  const Lock lock(device().lock);
  return context_depth() == 0 ? kInvalidContext : device().memory.free(address);
}

int cuMemcpyHtoD_v2(Address to, const void* from, std::size_t bytes) {
  SPOOR_BEGIN(admit)
  return copy(pointer(to), from, bytes, device().memory.holds(to, bytes) && !on_device(from));
}

int cuMemcpyDtoH_v2(void* to, Address from, std::size_t bytes) {
  SPOOR_BEGIN(wait)
  return copy(to, pointer(from), bytes, device().memory.holds(from, bytes) && !on_device(to));
}

int cuMemcpyDtoD_v2(Address to, Address from, std::size_t bytes) {
  SPOOR_BEGIN(admit)
  const Memory& memory = device().memory;
  const bool apart = to + bytes <= from || from + bytes <= to;
  return copy(pointer(to), pointer(from), bytes,
              apart && memory.holds(to, bytes) && memory.holds(from, bytes));
}

int cuMemsetD8_v2(Address to, unsigned char value, std::size_t bytes) {
  SPOOR_BEGIN(admit)
  if (!device().memory.holds(to, bytes)) {
    return kInvalidValue;
  }
  std::memset(pointer(to), value, bytes);
  return kSuccess;
}

// A module is a copy of its image: a cubin for this device, or PTX.
int cuModuleLoadData(std::string** module, const char* image) {
  SPOOR_BEGIN(admit)
  static std::list<std::string> modules;
  if (std::strncmp(image, ELFMAG, SELFMAG) != 0) {
    *module = &modules.emplace_back(image);
    return (*module)->find(".target sm_") == std::string::npos ? kInvalidImage : kSuccess;
  }
  Elf64_Ehdr header;
  std::memcpy(&header, image, sizeof(header));
  if (header.e_machine != EM_CUDA || static_cast<int>(header.e_flags >> 8 & 0xFF) != capability()) {
    return kNoBinaryForGpu;
  }
  *module = &modules.emplace_back(image, header.e_shoff);
  return kSuccess;
}

int cuModuleGetFunction(const Function** function, const std::string* module, const char* name) {
  SPOOR_BEGIN(admit)
  const std::string wanted = name;
  if (module->find(".text." + wanted + '\0') == std::string::npos &&
      module->find(".entry " + wanted + '(') == std::string::npos) {
    return kNotFound;
  }
  int matches = 0;
  for (const Function& each : functions()) {
    if (wanted == each.name) {
      *function = &each;
      ++matches;
    }
  }
  return matches == 1 ? kSuccess : kNotFound;
}

int cuFuncGetParamInfo(const Function* function, std::size_t index, std::size_t* offset,
                       std::size_t* size) {
  SPOOR_BEGIN(admit)
  if (index >= function->parameters.size()) {
    return kInvalidValue;
  }
  *offset = *size = 0;
  for (std::size_t each = 0; each <= index; ++each) {
    const std::size_t end = *offset + *size;
    *size = function->parameters[each].size;
    *offset = (end + *size - 1) / *size * *size;
  }
  return kSuccess;
}

int cuLaunchKernel(const Function* function, unsigned grid_x, unsigned grid_y, unsigned grid_z,
                   unsigned block_x, unsigned block_y, unsigned block_z, unsigned shared_bytes,
                   void* stream, void** arguments, void** extra) {
  SPOOR_BEGIN(admit)
  // The kernels' launch bounds, which are tighter than the device's.
  constexpr unsigned kMostThreads = 128;
  const bool flat = grid_y == 1 && grid_z == 1 && block_y == 1 && block_z == 1;
  if (!flat || grid_x == 0 || grid_x > 0x7FFFFFFF || block_x == 0 || block_x > kMostThreads ||
      shared_bytes != 0 || stream != nullptr || arguments == nullptr || extra != nullptr) {
    return kInvalidValue;
  }
  if (device().pending == kSuccess) {
    device().pending = run(*function, grid_x, block_x, arguments);
  }
  return kSuccess;
}

int cuCtxSetLimit(int control, std::size_t value) {
  const Lock lock(device().lock);
  if (control == kFailAfter) {
    device().calls_until_failure = value;
  } else if (control == kCapacity) {
    device().memory.capacity = value;
  } else if (control == kClearFault) {
    device().pending = device().fault = kSuccess;
  } else {
    return kInvalidValue;
  }
  return kSuccess;
}

int cuCtxGetLimit(std::size_t* value, int control) {
  const Lock lock(device().lock);
  const std::map<int, std::size_t> answers = {{kFailAfter, device().calls_until_failure},
                                              {kCapacity, device().memory.capacity},
                                              {kAllocations, device().memory.allocations()},
                                              {kContextDepth, context_depth()}};
  *value = answers.count(control) == 0 ? 0 : answers.at(control);
  return answers.count(control) == 0 ? kInvalidValue : kSuccess;
}

}  // extern "C"
