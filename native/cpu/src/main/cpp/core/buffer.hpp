// The memory of handles: zeroed, aligned for any vector, counted, and refused if it cannot fit.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

namespace spoor {

// Fails with SPOOR_OUT_OF_MEMORY if all handles together would exceed the machine's memory.
void* allocate(std::int64_t count, std::int64_t each);
void release(void* memory, std::int64_t bytes) noexcept;

// An array of fixed size, whose elements start with all bits zero.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::int64_t size)
      : data_(static_cast<T*>(allocate(size, sizeof(T)))), size_(size) {}
  Buffer(const T* values, std::int64_t size) : Buffer(size) {
    for (std::int64_t index = 0; index < size; ++index) {
      data_[index] = values[index];
    }
  }
  Buffer(const Buffer&) = delete;
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(const Buffer&) = delete;
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() { release(data_, size_ * static_cast<std::int64_t>(sizeof(T))); }

  // Makes room for at least this many elements. Growing loses the contents.
  void reserve(std::int64_t size) {
    if (size > size_) {
      *this = Buffer();
      *this = Buffer(size);
    }
  }

  std::int64_t size() const { return size_; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T& operator[](std::int64_t index) { return data_[index]; }
  const T& operator[](std::int64_t index) const { return data_[index]; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }

 private:
  T* data_ = nullptr;
  std::int64_t size_ = 0;
};

}  // namespace spoor
