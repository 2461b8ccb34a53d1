// The first two bytes choose a dialect, a chunk size and a plan; the rest is the text.

#include <array>
#include <set>

#include "quadricons/error.hpp"
#include "reading/plain_tokenizer.hpp"
#include "require.hpp"

namespace quadricons::testing {
namespace {

void readWhole(std::string_view text, const Dialect& dialect, std::uint8_t choices) {
  ReadingPlan plan;
  plan.dimensions = {{"a", {0}, choices & 1 ? "/" : ""}, {"b", {1}}};
  plan.width = 2;
  plan.header = choices & 2;
  plan.foldCase = choices & 4;
  plan.skipBadRows = true;
  plan.dates = DatePlan{1};
  Platform platform;
  Reader reader(plan, platform);
  Tokenizer tokenizer(dialect);
  tokenizer.feed(text);
  tokenizer.close();
  reader.add(tokenizer);
  try {
    reader.finish();
  } catch (const Error& error) {
    return require(error.code() == std::string_view("ambiguous-input"), "only dates are doubted");
  }
  const Context context = reader.take();
  for (std::size_t d = 0; d < context.dimensions.size(); ++d) {
    const Labels& labels = context.dimensions[d].labels;
    std::set<std::string_view> distinct;
    for (Id id = 0; id < labels.size(); ++id) {
      require(!labels[id].empty(), "no label is empty");
      require(distinct.insert(labels[id]).second, "labels are distinct");
      require(!context.relation.rowsWith(d, id).empty(), "every member is in a tuple");
    }
  }
}

void check(std::uint8_t first, std::uint8_t second, std::string_view text) {
  constexpr std::array<const char*, 6> kSeparators = {",", "\t", " ", "::", ";", "→"};
  const Dialect dialect{kSeparators[first % 6], first / 6 % 4 != 3, first / 24 % 3 == 0 ? 1U : 0U};
  const std::vector<OwnedRow> expected = PlainTokenizer(text, dialect).rows();
  require(tokenize(text, dialect, text.size()) == expected, "the plain tokenizer agrees");
  require(tokenize(text, dialect, second / 8 + 1) == expected, "chunks do not matter");
  require(tokenize(text, dialect, 100, second % 3 + 1) == expected, "batches do not matter");
  readWhole(text, dialect, second);
}

}  // namespace
}  // namespace quadricons::testing

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  quadricons::testing::check(data[0], data[1], {reinterpret_cast<const char*>(data + 2), size - 2});
  return 0;
}
