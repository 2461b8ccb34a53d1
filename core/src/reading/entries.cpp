#include "reading/entries.hpp"

#include <algorithm>

#include "reading/text.hpp"

namespace quadricons {
namespace {

[[gnu::noinline]] void splitCell(std::string_view cell, std::string_view separator, bool records,
                                 Interner& parts, std::vector<Id>& list) {
  for (std::size_t start = 0, at = 0; at <= cell.size();) {
    std::size_t gap = at == cell.size() || (records && cell[at] == kListSeparator);
    if (gap == 0 && cell.substr(at).starts_with(separator)) gap = separator.size();
    if (gap > 0) {
      const std::string_view part = trim(cell.substr(start, at - start));
      if (!part.empty()) list.push_back(parts.intern(part));
      start = at + gap;
    }
    at += std::max<std::size_t>(gap, 1);
  }
}

}  // namespace

Routine<Entries> splitCells(Interner& cells, const ReadingPlan& plan, std::size_t dimension) {
  const std::string_view separator = plan.dimensions[dimension].split;
  const std::string_view text = cells.strings().text();
  Entries entries;
  Interner parts;
  if ((!separator.empty() && text.find(separator) != std::string_view::npos) ||
      (plan.records && text.find(kListSeparator) != std::string_view::npos)) {
    const Strings whole = cells.take();
    entries.listStarts.push_back(0);
    for (Id cell = 0; cell < whole.size(); ++cell) {
      splitCell(whole[cell], separator, plan.records, parts, entries.lists);
      entries.listStarts.push_back(static_cast<std::uint32_t>(entries.lists.size()));
      co_await checkpoint(kEntryWork + whole[cell].size());
    }
  }
  Interner& all = entries.hasLists() ? parts : cells;
  Buffer scratch;
  for (const std::string& member : plan.dimensions[dimension].members) {
    const std::string_view padded = scratch.assign(trim(member));
    if (!padded.empty()) entries.declared.push_back(all.intern(padded));
  }
  entries.texts = all.take();
  co_return entries;
}

}  // namespace quadricons
