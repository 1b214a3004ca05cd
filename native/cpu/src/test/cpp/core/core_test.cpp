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

TEST_CASE("a thread's check stops long work, which can then be done again") {
  constexpr int kSize = 40;
  constexpr int kCount = 20;
  const Doubles matrices = Random(1).values(kCount * kSize * kSize, -1, 1);
  Doubles expected(matrices.size());
  Doubles results(matrices.size());
  spoor_exponential* bound = nullptr;
  REQUIRE(spoor_exponential_bind(SPOOR_ISA_AUTO, kSize, &bound) == SPOOR_OK);
  const Owned<spoor_exponential> owned(bound, spoor_exponential_free);
  const auto evaluate = [&](Doubles& out) {
    return spoor_exponential_evaluate(bound, kCount, matrices.data(), out.data());
  };
  REQUIRE(evaluate(expected) == SPOOR_OK);

  int checks = 0;
  spoor_set_interrupt_check(
      [](void* count, int64_t /*coming_work*/) -> int32_t {
        return ++*static_cast<int*>(count) == 3 ? 1 : 0;
      },
      &checks);
  std::thread([&] { CHECK(evaluate(results) == SPOOR_OK); }).join();
  CHECK(checks == 0);
  CHECK(evaluate(results) == SPOOR_INTERRUPTED);
  CHECK(checks == 3);
  spoor_set_interrupt_check(nullptr, nullptr);
  CHECK(evaluate(results) == SPOOR_OK);
  CHECK(results == expected);
  CHECK(checks == 3);
}

}  // namespace
}  // namespace spoor::testing
