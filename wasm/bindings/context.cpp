#include "quadricons/context.hpp"

#include <new>
#include <stdexcept>

#include "arrays.hpp"
#include "quadricons/error.hpp"

namespace quadricons::bindings {
namespace {

val fault(const char* code, const char* message) {
  val fault = val::object();
  fault.set("code", val(code));
  fault.set("message", std::string(message));
  return fault;
}

// JavaScript cannot look inside a C++ exception, so it throws it back in here.
val identify(const val& rethrow) {
  try {
    rethrow();
  } catch (const Error& error) {
    return fault(error.code(), error.what());
  } catch (const std::bad_alloc&) {
    return fault("out-of-memory", "");
  } catch (const std::length_error&) {
    return fault("out-of-memory", "");
  } catch (const std::exception& error) {
    return fault("internal", error.what());
  }
  return val::undefined();
}

bool runFor(Job& job, double milliseconds) {
  Deadline deadline = Deadline::after(milliseconds);
  return job.run(deadline);
}

val dimensions(const Context& context) {
  val list = val::array();
  for (const Dimension& dimension : context.dimensions) {
    const std::string& text = dimension.labels.text();
    val entry = val::object();
    entry.set("name", dimension.name);
    entry.set("text", toArray(reinterpret_cast<const std::uint8_t*>(text.data()), text.size()));
    entry.set("offsets", toArray(dimension.labels.offsets()));
    entry.set("times", toArray(dimension.times));
    list.call<void>("push", entry);
  }
  return list;
}

std::size_t tupleCount(const Context& context) { return context.relation.size(); }

}  // namespace

EMSCRIPTEN_BINDINGS(context) {
  emscripten::function("identify", &identify);
  emscripten::class_<Job>("Job").function("run", &runFor).function("progress", &Job::progress);
  emscripten::class_<Context>("Context")
      .function("dimensions", &dimensions)
      .function("size", &tupleCount);
}

}  // namespace quadricons::bindings
