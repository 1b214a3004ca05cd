#include "core/isa.hpp"

#include <cstdlib>
#include <cstring>

#include "core/status.hpp"

namespace spoor {
namespace {

constexpr const char* kNames[] = {"auto", "baseline", "avx2", "avx512"};

// The features are those that CMakeLists.txt lets each build use.
spoor_isa find_fastest() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    return wide ? SPOOR_ISA_AVX512 : SPOOR_ISA_AVX2;
  }
#endif
  return SPOOR_ISA_BASELINE;
}

spoor_isa from_environment() {
  const char* name = std::getenv("SPOOR_ISA");
  if (name == nullptr || *name == '\0') {
    return SPOOR_ISA_AUTO;
  }
  for (spoor_isa isa = SPOOR_ISA_AUTO; isa <= SPOOR_ISA_AVX512; ++isa) {
    if (std::strcmp(name, kNames[isa]) == 0) {
      return isa;
    }
  }
  fail(SPOOR_UNSUPPORTED, "the variable SPOOR_ISA must be auto, baseline, avx2 or avx512");
}

}  // namespace

spoor_isa resolve(spoor_isa requested) {
  require_range("isa", requested, SPOOR_ISA_AUTO, SPOOR_ISA_AVX512);
  static const spoor_isa fastest = find_fastest();
  const spoor_isa isa = requested == SPOOR_ISA_AUTO ? from_environment() : requested;
  if (isa > fastest) {
    fail(SPOOR_UNSUPPORTED, "this processor cannot run %s; its fastest instruction set is %s",
         kNames[isa], kNames[fastest]);
  }
  return isa == SPOOR_ISA_AUTO ? fastest : isa;
}

}  // namespace spoor

spoor_status spoor_isa_resolve(spoor_isa requested, spoor_isa* resolved) {
  return spoor::guarded([&] {
    SPOOR_REQUIRE_PRESENT(resolved);
    *resolved = spoor::resolve(requested);
  });
}
