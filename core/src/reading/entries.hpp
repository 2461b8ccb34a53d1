#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "context/routine.hpp"
#include "quadricons/reader.hpp"
#include "reading/interner.hpp"
#include "reading/text.hpp"

namespace quadricons {

/// The work of one entry, on top of its length. The platform may be slow.
constexpr std::size_t kEntryWork = 200;

/// What the distinct cells of one dimension list. Each entry becomes a member, and several may
/// become the same one: two days of a month, or two spellings of a letter.
struct Entries {
  Strings texts;
  /// Those that the plan names.
  std::vector<Id> declared;
  /// The entries of each cell, unless every cell is its own entry.
  std::vector<Id> lists;
  std::vector<std::uint32_t> listStarts;
  /// Which entries become members, unless all do.
  std::vector<std::uint8_t> kept;

  bool hasLists() const { return !listStarts.empty(); }
  bool isKept(Id entry) const { return kept.empty() || kept[entry] != 0; }
  /// The argument must outlive the result.
  std::span<const Id> of(const Id& cell) const {
    if (!hasLists()) return {&cell, 1};
    return {lists.data() + listStarts[cell], listStarts[cell + 1] - listStarts[cell]};
  }
};

/// Makes Labels of padded texts, a word at a time: appending to a string costs a call for each.
class LabelPacker {
 public:
  /// Room for so many labels, and for so many bytes, which grows if it must.
  LabelPacker(std::size_t count, std::size_t bytes)
      : text_(bytes + sizeof(TextWord), 0), offsets_(count + 1) {}

  Id size() const { return size_; }
  void add(std::string_view padded) {
    const std::size_t end = offsets_[size_] + padded.size();
    if (end + sizeof(TextWord) > text_.size()) text_.resize(end + end / 8 + sizeof(TextWord));
    copyPadded(padded.data(), padded.size(), &text_[offsets_[size_]]);
    offsets_[++size_] = static_cast<std::uint32_t>(end);
  }
  Labels take() {
    text_.resize(offsets_[size_]);
    offsets_.resize(size_ + 1);
    return {std::move(text_), std::move(offsets_)};
  }

 private:
  std::string text_;
  std::vector<std::uint32_t> offsets_;
  Id size_ = 0;
};

/// A dimension's sorted labels, and the member that each entry became.
struct Numbering {
  Dimension dimension;
  std::vector<Id> ofEntry;
  std::uint32_t caseVariants = 0;
};

Routine<Entries> splitCells(Interner& cells, const ReadingPlan& plan, std::size_t dimension);

/// An entry as normalised UTF-8, which lasts until `scratch` is used again.
[[gnu::always_inline]] inline std::string_view decoded(std::string_view entry, Platform& platform,
                                                       Buffer& scratch) {
  return isAsciiPadded(entry) ? entry : trim(scratch.assign(platform.normalise(entry)));
}

}  // namespace quadricons
