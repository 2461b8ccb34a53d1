#include "fields.hpp"

namespace quadricons::bindings {

[[gnu::noinline]] double number(const val& object, const char* name) {
  return object[name].as<double>();
}

[[gnu::noinline]] Id integer(const val& object, const char* name) { return object[name].as<Id>(); }

[[gnu::noinline]] std::string text(const val& object, const char* name) {
  return object[name].as<std::string>();
}

[[gnu::noinline]] std::vector<Id> ids(const val& object, const char* name) {
  return fromArray<Id>(object[name]);
}

[[gnu::noinline]] Box box(const val& object, const char* name) { return toBox(object[name]); }

[[gnu::noinline]] Record& Record::with(const char* name, const val& value) {
  object_.set(name, value);
  return *this;
}

Record& Record::with(const char* name, double value) { return with(name, val(value)); }

Record& Record::with(const char* name, const std::vector<Id>& values) {
  return with(name, toArray(values));
}

Record& Record::with(const char* name, const Box& sets) { return with(name, toValue(sets)); }

Record& Record::with(const char* name, const Boxes& boxes) { return with(name, toValue(boxes)); }

}  // namespace quadricons::bindings
