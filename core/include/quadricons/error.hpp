#pragma once

#include <stdexcept>
#include <string>

namespace quadricons {

/// The one exception that the library throws, apart from std::bad_alloc.
/// Its message is a sentence that names the cause, the place and the remedy.
class Error : public std::runtime_error {
 public:
  /// `code` is a string literal such as "bad-option".
  Error(const char* code, const std::string& message) : std::runtime_error(message), code_(code) {}

  /// A stable name for the kind of fault.
  const char* code() const { return code_; }

 private:
  const char* code_;
};

}  // namespace quadricons
