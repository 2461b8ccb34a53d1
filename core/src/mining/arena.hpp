#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace quadricons::mining {

/// Memory for a depth-first search: taking it moves a pointer, backtracking moves it back.
class Arena {
 public:
  struct Mark {
    std::size_t chunk;
    std::byte* top;
    std::byte* end;
  };

  /// Room for `count` values, not initialised.
  template <class T>
  T* take(std::size_t count) {
    const std::size_t bytes = rounded(count * sizeof(T));
    if (static_cast<std::size_t>(now_.end - now_.top) < bytes) advance(count, sizeof(T));
    T* const values = reinterpret_cast<T*>(now_.top);
    now_.top += bytes;
    return values;
  }

  /// Gives back what the latest `take` holds beyond `count` values.
  template <class T>
  void trim(T* values, std::size_t count) {
    now_.top = reinterpret_cast<std::byte*>(values) + rounded(count * sizeof(T));
  }

  Mark mark() const { return now_; }
  void rewind(const Mark& mark) { now_ = mark; }

 private:
  static constexpr std::size_t kAlignment = 16;
  struct Chunk {
    std::unique_ptr<std::byte[]> bytes;
    std::size_t size = 0;
  };

  static std::size_t rounded(std::size_t bytes) { return (bytes + kAlignment - 1) & -kAlignment; }
  void advance(std::size_t count, std::size_t size);

  std::vector<Chunk> chunks_;
  Mark now_{0, nullptr, nullptr};
};

}  // namespace quadricons::mining
