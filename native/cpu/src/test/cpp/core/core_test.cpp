#include <cstdlib>
#include <thread>

#include "testing.hpp"

namespace spoor::testing {
namespace {

TEST_CASE("the automatic instruction set is the fastest, unless the variable names another") {
  spoor_isa isa = 0;
  REQUIRE(spoor_isa_resolve(SPOOR_ISA_AUTO, &isa) == SPOOR_OK);
  CHECK(isa == instruction_sets().back());
  setenv("SPOOR_ISA", "baseline", 1);
  CHECK(spoor_isa_resolve(SPOOR_ISA_AUTO, &isa) == SPOOR_OK);
  CHECK(isa == SPOOR_ISA_BASELINE);
  setenv("SPOOR_ISA", "fast", 1);
  CHECK(spoor_isa_resolve(SPOOR_ISA_AUTO, &isa) == SPOOR_UNSUPPORTED);
  unsetenv("SPOOR_ISA");
  CHECK(refused(spoor_isa_resolve(9, &isa), "isa is 9"));
}

TEST_CASE("each thread has its own last error") {
  CHECK(refused(spoor_isa_resolve(SPOOR_ISA_AUTO, nullptr), "resolved is NULL"));
  std::thread([] { CHECK(refused(spoor_blas_load(nullptr), "path is NULL")); }).join();
  CHECK(std::string(spoor_last_error()) == "resolved is NULL");
}

TEST_CASE("the memory of handles is counted") {
  const int64_t before = spoor_bytes_in_use();
  int32_t length = 1000;
  spoor_hmm* hmm = nullptr;
  REQUIRE(spoor_hmm_bind(SPOOR_ISA_AUTO, 2, 1, &length, &hmm) == SPOOR_OK);
  CHECK(spoor_bytes_in_use() > before + 16000);
  spoor_hmm_free(hmm);
  CHECK(spoor_bytes_in_use() == before);
}

}  // namespace
}  // namespace spoor::testing
