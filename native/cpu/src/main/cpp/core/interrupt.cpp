#include "core/interrupt.hpp"

#include "core/status.hpp"

namespace spoor {
namespace {

// From ten microseconds to a few milliseconds, depending on the kind of work.
constexpr std::int64_t kWorkBetweenChecks = 1 << 18;

struct Watch {
  spoor_interrupt_check check;
  void* context;
  std::int64_t unchecked_work;
};

thread_local Watch watch{};

}  // namespace

void count_work(std::int64_t work) {
  Watch& own = watch;
  own.unchecked_work += work;
  if (own.unchecked_work >= kWorkBetweenChecks) {
    own.unchecked_work = 0;
    if (own.check != nullptr && own.check(own.context, work) != 0) {
      fail(SPOOR_INTERRUPTED, "the work was interrupted");
    }
  }
}

}  // namespace spoor

void spoor_set_interrupt_check(spoor_interrupt_check check, void* context) {
  spoor::watch = {check, context, 0};
}
