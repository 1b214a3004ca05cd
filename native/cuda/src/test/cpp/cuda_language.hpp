// The part of the CUDA language that Spoor's kernels use, for a host compiler. It is included
// ahead of every .cu file.
#pragma once

#include <cstring>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace standin {

struct Parameter {
  std::size_t size;
  bool is_pointer;
};

struct Function {
  const char* name;
  std::vector<Parameter> parameters;
  // Copies the arguments, as a launch does, and returns the work of one thread.
  std::function<std::function<void()>(void**)> bind;
};

std::vector<Function>& functions();

template <class T>
T argument(const void* from) {
  static_assert(std::is_scalar_v<T> && sizeof(T) >= 4, "the Java host code cannot pass this type");
  T value;
  std::memcpy(&value, from, sizeof(T));  // NOLINT(bugprone-sizeof-expression)
  return value;
}

template <class... Types, std::size_t... kIndex>
std::function<void()> bind(void (*kernel)(Types...), void** arguments,
                           std::index_sequence<kIndex...> /*indices*/) {
  return std::bind(kernel, argument<Types>(arguments[kIndex])...);
}

template <class... Types>
bool enrol(const char* name, void (*kernel)(Types...)) {
  functions().push_back(
      {name, {{sizeof(Types), std::is_pointer_v<Types>}...}, [kernel](void** given) {
         return standin::bind(kernel, given, std::index_sequence_for<Types...>{});
       }});
  return true;
}

struct Dimension {
  unsigned x;
};

// One block runs at a time, and one thread of it.
inline Dimension thread_index;
inline Dimension block_index;
inline Dimension block_size;
inline Dimension grid_size;

void barrier(int line);

// Runs every thread of the grid. Returns false if a block's threads met different barriers.
bool run_grid(unsigned blocks, unsigned threads, const std::function<void()>& work);

}  // namespace standin

// NOLINTBEGIN(bugprone-reserved-identifier)
#define __shared__ static
#define __syncthreads() standin::barrier(__LINE__)
// NOLINTEND(bugprone-reserved-identifier)
#define threadIdx standin::thread_index
#define blockIdx standin::block_index
#define blockDim standin::block_size
#define gridDim standin::grid_size

#define SPOOR_KERNEL(name, ...)                                       \
  static void name(__VA_ARGS__);                                      \
  static const bool enrolled_##name = standin::enrol(#name, &(name)); \
  static void name(__VA_ARGS__)
