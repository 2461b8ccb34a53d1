// The native core on a tab-separated file of ids: native FILE RUNS MIN...
// Prints what probe.js returns, as JSON. With 0 runs it only reads and counts, once.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "quadricons/miner.hpp"
#include "quadricons/reader.hpp"

namespace quadricons {
namespace {

Context read(const char* path, std::size_t arity) {
  ReadingPlan plan;
  plan.width = arity;
  for (std::uint32_t d = 0; d < arity; ++d) plan.dimensions.push_back({std::to_string(d), {d}});
  Platform platform;
  Reader reader(plan, platform);
  Tokenizer tokenizer({.separator = "\t"});
  std::ifstream file(path, std::ios::binary);
  std::vector<char> chunk(1 << 18);
  while (file.read(chunk.data(), static_cast<std::streamsize>(chunk.size())).gcount() > 0) {
    tokenizer.feed({chunk.data(), static_cast<std::size_t>(file.gcount())});
    reader.add(tokenizer);
  }
  tokenizer.close();
  reader.add(tokenizer);
  reader.finish();
  return reader.take();
}

std::uint64_t count(const Relation& relation, const Constraints& constraints) {
  Miner miner(relation, constraints, {.keep = false});
  miner.finish();
  return miner.count();
}

/// Short runs go on for a quarter of a second, as in probe.js.
template <class Body>
double medianMilliseconds(std::size_t runs, Body body) {
  std::vector<double> times;
  for (double total = 0; times.size() < runs || total < 250; total += times.back()) {
    const auto start = std::chrono::steady_clock::now();
    body();
    const auto time = std::chrono::steady_clock::now() - start;
    times.push_back(std::chrono::duration<double, std::milli>(time).count());
  }
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

std::uint32_t mix(std::uint32_t value) {
  value = (value ^ value >> 16) * 0x85ebca6bU;
  return (value ^ value >> 13) * 0xc2b2ae35U;
}

std::uint32_t checksum(const Boxes& concepts) {
  std::uint32_t total = 0;
  for (std::size_t i = 0; i < concepts.size(); ++i) {
    std::uint32_t sum = 0;
    for (std::uint32_t d = 0; d < concepts.arity(); ++d) {
      for (const Id id : concepts.set(i, d)) sum += mix(id * 8 + d + 1);
    }
    total += mix(sum);
  }
  return total;
}

void measure(const char* path, std::size_t runs, const Constraints& constraints) {
  const std::size_t arity = constraints.min.size();
  const Relation relation = read(path, arity).relation;
  std::printf("{\"concepts\": %.0f", static_cast<double>(count(relation, constraints)));
  if (runs > 0) {
    std::printf(", \"read\": %f", medianMilliseconds(runs, [&] { read(path, arity); }));
    std::printf(", \"count\": %f", medianMilliseconds(runs, [&] { count(relation, constraints); }));
    std::printf(", \"mine\": %f", medianMilliseconds(runs, [&] { mine(relation, constraints); }));
    std::printf(", \"checksum\": %u", checksum(mine(relation, constraints)));
  }
  std::puts("}");
}

}  // namespace
}  // namespace quadricons

int main(int argc, char** argv) {
  quadricons::Constraints constraints;
  for (int i = 3; i < argc; ++i) constraints.min.push_back(std::strtoul(argv[i], nullptr, 10));
  if (constraints.min.size() < quadricons::kMinArity) return 2;
  quadricons::measure(argv[1], std::strtoul(argv[2], nullptr, 10), constraints);
  return 0;
}
