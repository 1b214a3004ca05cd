// Calls a C function on Java's arrays, without holding up the JVM. Only JavaCPP's generated code
// includes this; CoreC.java says how to declare a function.
//
// A pinned array stops garbage collection in the whole JVM, and a copy costs time. So:
//   - The arrays are pinned. Every few milliseconds they are let go for a moment, so that a waiting
//     collection can run.
//   - If that moves an array, or the call turns out to be long beside the cost of copying, it is
//     abandoned and made again on copies. The next few calls like it start on copies.
//   - Huge arrays, and those of a binding, are always copied, a piece at a time. So are small ones,
//     unless the function's calls are so short that even asking for their lengths would show.
// Either way, any call but a very short one stops if its thread is interrupted.
#pragma once

#include <jni.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "core/status.hpp"

namespace spoor::jni {

using Clock = std::chrono::steady_clock;

constexpr std::int64_t kMostStackBytes = 2048;
constexpr std::int64_t kMostPinnedBytes = 256 << 20;
constexpr std::int64_t kCacheLine = 64;
constexpr std::chrono::milliseconds kTimeBetweenPauses{5};
// However fast the processor, the first pause comes within this much work, or 16 checks.
constexpr std::int64_t kWorkBeforeFirstPause = 1 << 23;
// A single piece of work beyond this, such as a BLAS call, would delay the next pause too long.
constexpr std::int64_t kMostPinnedWork = 1 << 26;
// For how many calls a thread expects a function to go on as it did.
constexpr int kRememberedCalls = 8;

// How long a call may work on pinned arrays: several times what copying them would take.
inline Clock::duration pinning_allowance(std::int64_t bytes) {
  return std::clamp<Clock::duration>(std::chrono::nanoseconds(4 * bytes),
                                     std::chrono::milliseconds(20), std::chrono::milliseconds(500));
}

// One array argument. `object` is null for a null array, and for an argument that is no array.
struct Array {
  jarray object;
  // Copies some elements from Java to `data`, or back.
  void (*copy)(JNIEnv*, const Array&, jsize first, jsize count, bool back);
  std::int64_t element_bytes;
  bool is_output;
  jsize length;
  void* data;

  std::int64_t padded_bytes() const {
    return (length * element_bytes + kCacheLine - 1) / kCacheLine * kCacheLine;
  }
};

// What a thread remembers of its calls of one function.
struct History {
  // After a call that lasted until a check, so many are measured before they start.
  int measured_calls_left;
  // After a long call, so many with the same size of arrays start on copies.
  int copied_calls_left;
  std::int64_t long_call_bytes;
};

// One call from Java, with so many arguments.
template <int kCount>
class Call {
 public:
  Call(JNIEnv* env, Array* arrays) : env_(env), arrays_(arrays) {
    spoor_set_interrupt_check(&Call::should_stop, this);
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { spoor_set_interrupt_check(nullptr, nullptr); }

  // `function` finds its arrays in their `data`.
  template <class Function>
  spoor_status run(Function function, bool is_binding, History& history) {
    bool may_pin = !is_binding;
    if (is_binding || history.measured_calls_left > 0) {
      history.measured_calls_left -= is_binding ? 0 : 1;
      measure();
      if (bytes_ == history.long_call_bytes && history.copied_calls_left > 0) {
        --history.copied_calls_left;
        may_pin = false;
      }
      may_pin = may_pin && bytes_ > kMostStackBytes && bytes_ <= kMostPinnedBytes;
    }
    spoor_status status = may_pin && pin() ? function() : SPOOR_INTERRUPTED;
    unpin();
    if (status == SPOOR_INTERRUPTED && !is_interrupted_) {
      status = on_copies(function);
    }
    if (work_ > 0) {
      history.measured_calls_left = kRememberedCalls;
    }
    if (is_long_) {
      history.copied_calls_left = kRememberedCalls;
      history.long_call_bytes = bytes_;
    }
    return status;
  }

 private:
  template <class Visit>
  void for_each_array(Visit visit) {
    for (int index = 0; index < kCount; ++index) {
      if (arrays_[index].object != nullptr) {
        visit(arrays_[index]);
      }
    }
  }

  // JNI allows this only while nothing is pinned.
  void measure() {
    if (!is_measured_) {
      is_measured_ = true;
      for_each_array([&](Array& array) {
        array.length = env_->GetArrayLength(array.object);
        bytes_ += array.padded_bytes();
      });
    }
  }

  template <class Function>
  __attribute__((noinline)) spoor_status on_copies(Function function) {
    measure();
    if (bytes_ <= kMostStackBytes) {
      alignas(kCacheLine) char memory[kMostStackBytes];
      return on_copies_in(memory, function);
    }
    spoor_status status = SPOOR_OK;
    const spoor_status copying = guarded([&] {
      Buffer<char> memory(bytes_);
      status = on_copies_in(memory.data(), function);
    });
    return copying == SPOOR_OK ? status : copying;
  }

  // Outputs are copied in too, as a function need not write every element.
  template <class Function>
  spoor_status on_copies_in(char* memory, Function function) {
    for_each_array([&](Array& array) {
      array.data = memory;
      memory += array.padded_bytes();
      copy(array, false);
    });
    const spoor_status status = function();
    // Once the work is done, its results are delivered.
    may_stop_ = false;
    for_each_array([&](const Array& array) {
      if (array.is_output && status == SPOOR_OK) {
        copy(array, true);
      }
    });
    return status;
  }

  // The JVM cannot collect during a piece.
  void copy(const Array& array, bool back) {
    in_counted_pieces(array.length, [&](std::int64_t first, std::int64_t size) {
      array.copy(env_, array, static_cast<jsize>(first), static_cast<jsize>(size), back);
    });
  }

  // Returns whether every array is pinned, and where it was if it was pinned before.
  bool pin() {
    bool is_in_place = true;
    for_each_array([&](Array& array) {
      void* before = array.data;
      array.data = env_->GetPrimitiveArrayCritical(array.object, nullptr);
      is_in_place &= array.data != nullptr && (before == nullptr || before == array.data);
    });
    is_pinned_ = true;
    return is_in_place;
  }

  void unpin() {
    if (!is_pinned_) {
      return;
    }
    for_each_array([&](const Array& array) {
      if (array.data != nullptr) {
        env_->ReleasePrimitiveArrayCritical(array.object, array.data,
                                            array.is_output ? 0 : JNI_ABORT);
      }
    });
    is_pinned_ = false;
  }

  static std::int32_t should_stop(void* call, std::int64_t coming_work) {
    return static_cast<Call*>(call)->pause(coming_work) ? 0 : 1;
  }

  // Returns whether the function may go on. Time runs from the first check, so that a short call
  // never reads the clock.
  bool pause(std::int64_t coming_work) {
    const Clock::time_point now = Clock::now();
    if (work_ == 0) {
      start_ = latest_pause_ = now;
    }
    const std::int64_t work_before = work_;
    work_ += std::max(coming_work, kWorkBeforeFirstPause / 16);
    is_long_ =
        is_long_ || coming_work > kMostPinnedWork || now - start_ > pinning_allowance(bytes_);
    const bool is_due = now - latest_pause_ >= kTimeBetweenPauses ||
                        (work_before < kWorkBeforeFirstPause && work_ >= kWorkBeforeFirstPause);
    const bool was_pinned = is_pinned_;
    if (is_due || is_long_ || !is_measured_) {
      unpin();
      measure();
    }
    if (is_due && may_stop_) {
      latest_pause_ = now;
      is_interrupted_ = thread_is_interrupted();
    }
    if (is_interrupted_ || (was_pinned && (is_long_ || bytes_ > kMostPinnedBytes))) {
      return false;
    }
    return is_pinned_ == was_pinned || pin();
  }

  // Also true if asking threw, as for lack of stack. Java then sees that exception.
  bool thread_is_interrupted() {
    if (env_->PushLocalFrame(2) != 0) {
      return true;
    }
    const auto failed = [&] { return env_->ExceptionCheck() == JNI_TRUE; };
    const auto ask = [&] {
      jclass type = env_->FindClass("java/lang/Thread");
      if (failed()) {
        return true;
      }
      jobject thread = env_->CallStaticObjectMethod(
          type, env_->GetStaticMethodID(type, "currentThread", "()Ljava/lang/Thread;"));
      return failed() || env_->CallBooleanMethod(
                             thread, env_->GetMethodID(type, "isInterrupted", "()Z")) == JNI_TRUE;
    };
    const bool answer = ask() || failed();
    env_->PopLocalFrame(nullptr);
    return answer;
  }

  JNIEnv* const env_;
  Array* const arrays_;
  std::int64_t bytes_ = 0;
  std::int64_t work_ = 0;
  Clock::time_point start_{};
  Clock::time_point latest_pause_{};
  bool is_pinned_ = false;
  bool is_measured_ = false;
  bool is_long_ = false;
  bool is_interrupted_ = false;
  bool may_stop_ = true;
};

template <class JavaArray, class Element>
using Getter = void (JNIEnv::*)(JavaArray, jsize, jsize, Element*);

template <class JavaArray, class Element, Getter<JavaArray, Element> kGet,
          Getter<JavaArray, const Element> kSet, class Parameter>
Array array_of(JavaArray object) {
  using Pointee = std::remove_pointer_t<Parameter>;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a new handle is written to a long[].
  static_assert(sizeof(Pointee) == sizeof(Element) &&
                    std::is_floating_point_v<Pointee> == std::is_floating_point_v<Element>,
                "Java declares another type of array than C does");
  const auto copy = [](JNIEnv* env, const Array& array, jsize first, jsize count, bool back) {
    const auto java = static_cast<JavaArray>(array.object);
    Element* data = static_cast<Element*>(array.data) + first;
    back ? (env->*kSet)(java, first, count, data) : (env->*kGet)(java, first, count, data);
  };
  return {object, copy, sizeof(Element), !std::is_const_v<Pointee>, 0, nullptr};
}

// Describes the Java argument for a parameter of the C function.
template <class Parameter, class Argument>
Array describe([[maybe_unused]] Argument argument) {
  if constexpr (std::is_same_v<Argument, jdoubleArray>) {
    return array_of<Argument, jdouble, &JNIEnv::GetDoubleArrayRegion, &JNIEnv::SetDoubleArrayRegion,
                    Parameter>(argument);
  } else if constexpr (std::is_same_v<Argument, jfloatArray>) {
    return array_of<Argument, jfloat, &JNIEnv::GetFloatArrayRegion, &JNIEnv::SetFloatArrayRegion,
                    Parameter>(argument);
  } else if constexpr (std::is_same_v<Argument, jintArray>) {
    return array_of<Argument, jint, &JNIEnv::GetIntArrayRegion, &JNIEnv::SetIntArrayRegion,
                    Parameter>(argument);
  } else if constexpr (std::is_same_v<Argument, jlongArray>) {
    return array_of<Argument, jlong, &JNIEnv::GetLongArrayRegion, &JNIEnv::SetLongArrayRegion,
                    Parameter>(argument);
  } else if constexpr (std::is_same_v<Argument, jbyteArray>) {
    return array_of<Argument, jbyte, &JNIEnv::GetByteArrayRegion, &JNIEnv::SetByteArrayRegion,
                    Parameter>(argument);
  } else {
    static_assert(std::is_arithmetic_v<Argument>, "this kind of argument is not supported");
    return {};
  }
}

// Turns a Java argument into the C function's. A handle comes as its address.
template <class Parameter, class Argument>
Parameter convert([[maybe_unused]] Argument argument, [[maybe_unused]] const Array& array) {
  if constexpr (std::is_pointer_v<Argument>) {
    return static_cast<Parameter>(array.data);
  } else if constexpr (std::is_pointer_v<Parameter>) {
    static_assert(std::is_same_v<Argument, jlong>, "a handle must be a long");
    return reinterpret_cast<Parameter>(argument);  // NOLINT(performance-no-int-to-ptr)
  } else {
    return static_cast<Parameter>(argument);
  }
}

template <class... Parameters, std::size_t... kIndex, class... Arguments>
spoor_status call_with(spoor_status (*function)(Parameters...), JNIEnv* env, History& history,
                       std::index_sequence<kIndex...> /*indices*/, Arguments... arguments) {
  // A binding writes a handle through a pointer to a pointer.
  constexpr bool kIsBinding = (std::is_pointer_v<std::remove_pointer_t<Parameters>> || ...);
  Array arrays[] = {describe<Parameters>(arguments)...};
  return Call<sizeof...(Arguments)>(env, arrays)
      .run([&] { return function(convert<Parameters>(arguments, arrays[kIndex])...); }, kIsBinding,
           history);
}

}  // namespace spoor::jni

// Calls a function of the C interface that returns a status. Its const arrays are inputs.
template <auto kFunction, class... Arguments>
jint with_arrays(JNIEnv* env, jclass /*declarer*/, Arguments... arguments) {
  static thread_local spoor::jni::History history{};
  return spoor::jni::call_with(kFunction, env, history, std::index_sequence_for<Arguments...>(),
                               arguments...);
}
