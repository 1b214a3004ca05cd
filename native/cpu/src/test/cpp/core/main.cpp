#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdio>
#include <cstdlib>

#include "spoor.h"

// SPOOR_TEST_BLAS names the OpenBLAS library for the tests that need one.
int main(int count, char** arguments) {
  const char* blas = std::getenv("SPOOR_TEST_BLAS");
  if (blas != nullptr && spoor_blas_load(blas) != SPOOR_OK) {
    std::fprintf(stderr, "%s\n", spoor_last_error());
    return 1;
  }
  return doctest::Context(count, arguments).run();
}
