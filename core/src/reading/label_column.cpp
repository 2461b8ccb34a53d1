#include "reading/label_column.hpp"

#include <utility>

#include "context/key_sort.hpp"
#include "reading/natural_order.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

/// The label and the sort key of each entry.
class Labeller : public SortKeys {
 public:
  Labeller(Strings texts, const ReadingPlan& plan, std::size_t dimension, Platform& platform)
      : texts_(std::move(texts)), plan_(plan), dimension_(dimension), platform_(platform) {}

  /// Call for each entry in turn. One that is not kept gets an empty key.
  [[gnu::noinline]] void add(Id entry, bool kept) {
    if (!kept) return keys_.add({});
    const bool named = plan_.dimensions[dimension_].named;
    std::string_view label = decoded(texts_[entry], platform_, scratch_);
    if (named) label = scratch_.assign(platform_.name(dimension_, label));
    const bool ascii = isAsciiPadded(label);
    const std::string_view source = ascii ? label : lower_.assign(platform_.lowerCase(label));
    bool cased = !ascii && source != label;
    // Beyond ASCII this works in place.
    lower_.clear();
    char* out = lower_.room(source.size());
    for (const char c : source) cased |= (*out++ = lowerAscii(c)) != c;
    lower_.endAt(out);
    addNaturalKey(label, lower_.view(), cased, keys_);
    if (plan_.foldCase && !named) label = lower_.view();
    if (equalPadded(label, texts_[entry])) return;
    changed_.add(label);
    places_.resize(texts_.size());
    places_[entry] = changed_.size();
  }

  std::string_view key(Id entry) const { return keys_[entry]; }
  std::string_view label(Id entry) const {
    const Id place = places_.empty() ? 0 : places_[entry];
    return place == 0 ? texts_[entry] : changed_[place - 1];
  }
  std::size_t bytes() const { return texts_.text().size() + changed_.text().size(); }

  std::uint64_t word(Id entry, std::uint32_t depth) const override {
    const std::string_view key = keys_[entry];
    const std::size_t left = key.size() - depth * sizeof(TextWord);
    const TextWord bytes = __builtin_bswap64(wordAt(key.data() + key.size() - left));
    return left < sizeof(TextWord) ? bytes & ~(~TextWord{0} >> left * 8) : bytes;
  }
  // No key holds a zero byte, so a word that a key does not fill shows where it ends.
  bool endsBefore(Id entry, std::uint32_t depth) const override {
    return keys_[entry].size() < depth * sizeof(TextWord);
  }

 private:
  Strings texts_;
  const ReadingPlan& plan_;
  std::size_t dimension_;
  Platform& platform_;
  Buffer scratch_;
  Buffer lower_;
  Strings keys_;
  /// The labels that differ from their entries, and for each entry its place among them, from 1.
  Strings changed_;
  std::vector<Id> places_;
};

}  // namespace

Routine<Numbering> numberLabels(Entries& entries, const ReadingPlan& plan, std::size_t dimension,
                                Platform& platform) {
  const std::size_t count = entries.texts.size();
  Labeller labeller(std::move(entries.texts), plan, dimension, platform);
  for (Id entry = 0; entry < count; ++entry) {
    labeller.add(entry, entries.isKept(entry));
    co_await checkpoint(kEntryWork + labeller.key(entry).size());
  }
  const KeyOrder order = co_await sortByKeys(labeller, count);

  Numbering members;
  members.ofEntry.resize(count);
  LabelPacker labels(count, labeller.bytes());
  // Names tell ids apart, so their case is neither folded nor remarked on.
  const bool named = plan.dimensions[dimension].named;
  std::string_view last;
  bool lastWasVariant = false;
  co_await inStretches(count, [&](std::size_t from, std::size_t to) {
    for (std::size_t rank = from; rank < to; ++rank) {
      const Id entry = order[rank].position;
      const std::string_view key = labeller.key(entry);
      if (!equalPadded(key, last)) {
        const bool variant = !named && differByCase(key, last);
        if (variant) members.caseVariants += lastWasVariant ? 1 : 2;
        if (!variant || !plan.foldCase) labels.add(labeller.label(entry));
        lastWasVariant = variant;
        last = key;
      }
      members.ofEntry[entry] = labels.size() - 1;
    }
  });
  members.dimension.labels = labels.take();
  co_return members;
}

}  // namespace quadricons
