#include "core/blas.hpp"

#include <dlfcn.h>
#include <sched.h>

#include <mutex>
#include <string>
#include <type_traits>

#include "core/interrupt.hpp"
#include "core/status.hpp"

namespace spoor {
namespace {

#ifdef __APPLE__
constexpr const char* kFileName = "libopenblas.0.dylib";
#else
constexpr const char* kFileName = "libopenblas.so.0";
#endif

std::mutex loading;
void* library = nullptr;
const char* core_name = "";

template <class Routine>
Routine* routine_in(void* handle, const char* name) {
  void* address = dlsym(handle, name);
  if (address == nullptr) {
    fail(SPOOR_NO_BLAS, "the library given as OpenBLAS lacks %s", name);
  }
  return reinterpret_cast<Routine*>(address);
}

// OpenBLAS finds libgfortran in its own folder, but libgfortran does not look there for
// libquadmath, which a machine without a compiler lacks. Most platforms need neither.
void load_quadmath_beside(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  if (slash != std::string::npos) {
    dlopen((path.substr(0, slash + 1) + "libquadmath.so.0").c_str(), RTLD_LAZY | RTLD_LOCAL);
  }
}

// As it loads, OpenBLAS starts a thread for each further processor that the loading thread may use.
// So that thread is held to one meanwhile. Setting OPENBLAS_NUM_THREADS instead would race with
// other threads' reading of the environment, and would reach the host's own libraries.
void* open_without_threads(const char* path) {
#ifdef __linux__
  cpu_set_t allowed;
  const int current = sched_getcpu();
  if (current >= 0 && sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(current, &one);
    sched_setaffinity(0, sizeof(one), &one);
    void* handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    sched_setaffinity(0, sizeof(allowed), &allowed);
    return handle;
  }
#endif
  return dlopen(path, RTLD_LAZY | RTLD_LOCAL);
}

// Call with the mutex held.
void load(const char* path) {
  load_quadmath_beside(path);
  void* handle = open_without_threads(path);
  if (handle == nullptr) {
    fail(SPOOR_NO_BLAS, "OpenBLAS did not load: %s", dlerror());
  }
  routine_in<decltype(openblas_set_num_threads)>(handle, "openblas_set_num_threads")(1);
  core_name = routine_in<decltype(openblas_get_corename)>(handle, "openblas_get_corename")();
  library = handle;
}

// Never the working directory, which may hold anyone's files.
std::string path_beside_own_library() {
  Dl_info own{};
  const std::string path = dladdr(&library, &own) != 0 ? own.dli_fname : "";
  const std::size_t slash = path.rfind('/');
  if (slash == std::string::npos) {
    fail(SPOOR_NO_BLAS, "OpenBLAS is not loaded; call spoor_blas_load first");
  }
  return path.substr(0, slash + 1) + kFileName;
}

// The part of a factor from this row and column on, as the product sees it.
template <class T>
Factor<T> from(Factor<T> factor, std::int64_t row, std::int64_t column) {
  factor.data += factor.is_transposed ? column * factor.stride + row : row * factor.stride + column;
  return factor;
}

}  // namespace

void* find_blas_routine(const char* name) {
  const std::lock_guard<std::mutex> lock(loading);
  if (library == nullptr) {
    load(path_beside_own_library().c_str());
  }
  return routine_in<void>(library, name);
}

template <class T>
Gemm<T>::Gemm(bool is_wanted) {
  if (is_wanted) {
    routine_ = reinterpret_cast<Routine*>(
        find_blas_routine(std::is_same_v<T, double> ? "cblas_dgemm" : "cblas_sgemm"));
  }
}

// Halving the longest side keeps the pieces near cubes, for which packing costs least.
template <class T>
void Gemm<T>::multiply(std::int64_t rows, std::int64_t columns, std::int64_t depth, Factor<T> a,
                       Factor<T> b, bool adds, T* out, std::int64_t out_stride) const {
  if (rows * columns * depth <= kMostBlasWork) {
    count_work(rows * columns * depth);
    const auto narrow = [](std::int64_t size) { return static_cast<blasint>(size); };
    routine_(CblasRowMajor, a.is_transposed ? CblasTrans : CblasNoTrans,
             b.is_transposed ? CblasTrans : CblasNoTrans, narrow(rows), narrow(columns),
             narrow(depth), 1, a.data, narrow(a.stride), b.data, narrow(b.stride), adds ? 1 : 0,
             out, narrow(out_stride));
  } else if (depth >= rows && depth >= columns) {
    const std::int64_t half = depth / 2;
    multiply(rows, columns, half, a, b, adds, out, out_stride);
    multiply(rows, columns, depth - half, from(a, 0, half), from(b, half, 0), true, out,
             out_stride);
  } else if (rows >= columns) {
    const std::int64_t half = rows / 2;
    multiply(half, columns, depth, a, b, adds, out, out_stride);
    multiply(rows - half, columns, depth, from(a, half, 0), b, adds, out + half * out_stride,
             out_stride);
  } else {
    const std::int64_t half = columns / 2;
    multiply(rows, half, depth, a, b, adds, out, out_stride);
    multiply(rows, columns - half, depth, a, from(b, 0, half), adds, out + half, out_stride);
  }
}

template class Gemm<double>;
template class Gemm<float>;

}  // namespace spoor

spoor_status spoor_blas_load(const char* path) {
  return spoor::guarded([&] {
    SPOOR_REQUIRE_PRESENT(path);
    const std::lock_guard<std::mutex> lock(spoor::loading);
    if (spoor::library == nullptr) {
      spoor::load(path);
    }
  });
}

const char* spoor_blas_core() {
  const std::lock_guard<std::mutex> lock(spoor::loading);
  return spoor::core_name;
}
