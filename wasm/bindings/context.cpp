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

std::string nameOf(const Context& context, std::size_t dimension) {
  return context.dimensions[dimension].name;
}

// Views and not copies, so that millions of labels can be copied in slices.
val viewMembers(const Context& context, std::size_t position) {
  using emscripten::typed_memory_view;
  const auto& [name, labels, times] = context.dimensions[position];
  const auto* const text = reinterpret_cast<const std::uint8_t*>(labels.text().data());
  val views = val::object();
  views.set("text", val(typed_memory_view(labels.text().size(), text)));
  views.set("offsets", val(typed_memory_view(labels.offsets().size(), labels.offsets().data())));
  views.set("times", val(typed_memory_view(times.size(), times.data())));
  return views;
}

std::size_t arityOf(const Context& context) { return context.relation.arity(); }

std::size_t tupleCount(const Context& context) { return context.relation.size(); }

}  // namespace

EMSCRIPTEN_BINDINGS(context) {
  emscripten::function("identify", &identify);
  emscripten::class_<Job>("Job").function("run", &runFor).function("progress", &Job::progress);
  emscripten::class_<Context>("Context")
      .function("arity", &arityOf)
      .function("nameOf", &nameOf)
      .function("viewMembers", &viewMembers)
      .function("size", &tupleCount);
}

}  // namespace quadricons::bindings
