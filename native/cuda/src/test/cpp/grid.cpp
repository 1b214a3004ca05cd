// Runs a grid. Each thread of a block is a fibre that runs until its next barrier. Blocks and
// threads go in rising and falling order by turns, so a missing barrier shows as a wrong answer.
#undef _FORTIFY_SOURCE  // Its longjmp refuses to change stacks.

#include <setjmp.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <cstdlib>

#include "cuda_language.hpp"

namespace standin {
namespace {

constexpr int kFinished = -1;
constexpr int kMostThreads = 1024;
// The device's limit on a thread's local memory, and a page that catches an overflow.
constexpr std::size_t kStackBytes = 512 << 10;
constexpr std::size_t kPageBytes = 64 << 10;

struct Fibre {
  jmp_buf place;
  bool exists;
};

Fibre fibres[kMostThreads];
Fibre* current;
jmp_buf scheduler;
const std::function<void()>* job;
// The line of the barrier at which the latest thread stopped.
int stopped_at;

void yield(int line) {
  stopped_at = line;
  if (_setjmp(current->place) == 0) {
    _longjmp(scheduler, 1);
  }
}

void serve() {
  for (;;) {
    (*job)();
    yield(kFinished);
  }
}

[[noreturn]] void create(Fibre& fibre) {
  static ucontext_t context;
  void* stack = mmap(nullptr, kPageBytes + kStackBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (stack != MAP_FAILED && mprotect(stack, kPageBytes, PROT_NONE) == 0 &&
      getcontext(&context) == 0) {
    context.uc_stack = {};
    context.uc_stack.ss_sp = stack;
    context.uc_stack.ss_size = kPageBytes + kStackBytes;
    makecontext(&context, serve, 0);
    fibre.exists = true;
    setcontext(&context);
  }
  std::abort();
}

__attribute__((noinline)) int resume(unsigned thread) {
  thread_index.x = thread;
  current = &fibres[thread];
  if (_setjmp(scheduler) == 0) {
    if (current->exists) {
      _longjmp(current->place, 1);
    }
    create(*current);
  }
  return stopped_at;
}

bool run_block(unsigned threads, bool falling) {
  for (int line = 0; line != kFinished;) {
    for (unsigned turn = 0; turn < threads; ++turn) {
      const int reached = resume(falling ? threads - 1 - turn : turn);
      if (turn > 0 && reached != line) {
        // The fibres are stuck inside the kernel, and are abandoned.
        std::memset(fibres, 0, sizeof(fibres));
        return false;
      }
      line = reached;
    }
  }
  return true;
}

}  // namespace

std::vector<Function>& functions() {
  static std::vector<Function> all;
  return all;
}

void barrier(int line) { yield(line); }

bool run_grid(unsigned blocks, unsigned threads, const std::function<void()>& work) {
  // A cheap generator, so that no kernel in a repeated sequence always meets the same order.
  static unsigned order = 1;
  order = order * 1664525 + 1013904223;
  const bool falling = order >> 31 != 0;
  job = &work;
  grid_size.x = blocks;
  block_size.x = threads;
  for (unsigned turn = 0; turn < blocks; ++turn) {
    block_index.x = falling ? blocks - 1 - turn : turn;
    if (!run_block(threads, falling)) {
      return false;
    }
  }
  return true;
}

}  // namespace standin
