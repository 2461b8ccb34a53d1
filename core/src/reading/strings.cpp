#include "reading/strings.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <new>

namespace quadricons {
namespace {

constexpr std::size_t kLeastCapacity = 256;
/// Offsets have 32 bits.
constexpr std::size_t kMostBytes = std::numeric_limits<std::int32_t>::max();

}  // namespace

Buffer& Buffer::operator=(Buffer&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(capacity_, other.capacity_);
  return *this;
}

Buffer::~Buffer() { std::free(data_); }

void Buffer::grow(std::size_t more) {
  const std::size_t capacity = size_ + size_ / 2 + more + kLeastCapacity;
  void* const grown = size_ + more > kMostBytes ? nullptr : std::realloc(data_, capacity);
  if (grown == nullptr) throw std::bad_alloc();
  data_ = static_cast<char*>(grown);
  capacity_ = capacity;
}

std::string_view Buffer::assign(std::string_view text) {
  clear();
  endAt(std::copy(text.begin(), text.end(), room(text.size())));
  return view();
}

}  // namespace quadricons
