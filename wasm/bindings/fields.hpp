#pragma once

// The fields of plain JavaScript objects, which carry arguments in and results out. Each use of
// embind is a good deal of code, so these are compiled once.

#include <string>
#include <vector>

#include "arrays.hpp"

namespace quadricons::bindings {

double number(const val& object, const char* name);
/// Also takes a boolean.
Id integer(const val& object, const char* name);
std::string text(const val& object, const char* name);
std::vector<Id> ids(const val& object, const char* name);
Box box(const val& object, const char* name);

/// An object that is built field by field.
class Record {
 public:
  Record& with(const char* name, const val& value);
  Record& with(const char* name, double value);
  Record& with(const char* name, const std::vector<Id>& values);
  Record& with(const char* name, const Box& sets);
  Record& with(const char* name, const Boxes& boxes);
  operator val() const { return object_; }

 private:
  val object_ = val::object();
};

}  // namespace quadricons::bindings
