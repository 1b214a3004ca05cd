#include "core/blas.hpp"

#include <dlfcn.h>

#include <mutex>
#include <string>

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

// Call with the mutex held.
void load(const char* path) {
  load_quadmath_beside(path);
  void* handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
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

}  // namespace

void* find_blas_routine(const char* name) {
  const std::lock_guard<std::mutex> lock(loading);
  if (library == nullptr) {
    load(path_beside_own_library().c_str());
  }
  return routine_in<void>(library, name);
}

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
