#include "reading/context_builder.hpp"

#include <algorithm>
#include <utility>

#include "reading/text.hpp"

namespace quadricons {
namespace {

/// So many rows with unreadable dates are always "a few".
constexpr std::size_t kFewRows = 3;

}  // namespace

std::string placeOf(const ReadingPlan& plan, std::uint32_t line) {
  return (plan.records ? "Row " : "Line ") + std::to_string(line);
}

ContextBuilder::ContextBuilder(const ReadingPlan& plan, Platform& platform,
                               ReadingFindings& findings)
    : plan_(plan), findings_(findings), arity_(plan.dimensions.size()), rows_(arity_) {
  for (std::size_t d = 0; d < arity_; ++d) {
    dimensions_[d] = std::make_unique<DimensionBuilder>(plan, d, platform);
  }
  dates_ = dimensions_[plan.dates ? plan.dates->dimension : 0].get();
}

void ContextBuilder::addRows(const std::string_view* const* cells, std::size_t count,
                             std::uint32_t line) {
  for (std::size_t done = 0; done < count;) {
    const std::span<Id> ids = rows_.add(line + done, count - done);
    const std::size_t rows = ids.size() / arity_;
    for (std::size_t d = 0; d < arity_; ++d) {
      dimensions_[d]->cells().intern({cells[d] + done, rows}, &ids[d], arity_);
    }
    done += rows;
  }
}

// One dimension goes through all the steps before the next starts, to keep memory low.
bool ContextBuilder::forEachDimension(std::span<const Step> steps, Deadline& deadline) {
  for (; step_ < arity_ * steps.size(); ++step_) {
    DimensionBuilder& dimension = *dimensions_[step_ / steps.size()];
    if (!(dimension.*steps[step_ % steps.size()])(deadline)) return false;
  }
  return true;
}

bool ContextBuilder::forEachRow(Visit visit, Deadline& deadline) {
  return sweep_.over(rows_.size(), deadline,
                     [&](std::uint32_t row) { return (this->*visit)(rows_[row], row); });
}

std::optional<Id> ContextBuilder::unreadableDate(const Id* row) const {
  if (!dates_->hasUnreadableDates()) return {};
  for (const Id entry : dates_->entriesOf(row[plan_.dates->dimension])) {
    if (dates_->isUnreadableDate(entry)) return entry;
  }
  return {};
}

double ContextBuilder::volume(const Id* row) const {
  double volume = unreadableDate(row) ? 0 : 1;
  for (std::size_t d = 0; d < arity_; ++d) volume *= dimensions_[d]->entriesOf(row[d]).size();
  return volume;
}

std::size_t ContextBuilder::countUnreadable(const Id* row, std::uint32_t index) {
  const std::optional<Id> entry = unreadableDate(row);
  if (entry && unreadableRows_++ == 0) {
    firstUnreadableRow_ = index;
    firstUnreadableDate_ = *entry;
  }
  return 4;
}

// A few unreadable dates are skipped. With many, the column is either damaged or not dates at all.
bool ContextBuilder::weighDates(Deadline& deadline) {
  if (dates_->hasUnreadableDates()) {
    if (!forEachRow(&ContextBuilder::countUnreadable, deadline)) return false;
    const bool most = unreadableRows_ * 2 > rows_.size();
    if (most && plan_.dates->format == DateFormat::kAuto) {
      dates_->treatAsLabels();
      findings_.strayDates = true;
    } else if (!plan_.skipBadRows &&
               (most || unreadableRows_ > std::max(kFewRows, rows_.size() / 10))) {
      fail("bad-input",
           "% has %, one of % dates in % rows that cannot be read; set `badRows: \"skip\"` to "
           "leave them out, or `dateFormat: \"none\"` to keep the column as labels.",
           {placeOf(plan_, rows_.lineOf(firstUnreadableRow_)),
            excerpt(dates_->entry(firstUnreadableDate_)), std::to_string(unreadableRows_),
            std::to_string(rows_.size())});
    }
  }
  findings_.dateFormat = dates_->dateFormat();
  findings_.shortYears = dates_->hasShortYears();
  uneven_ = dates_->hasUnreadableDates();
  for (std::size_t d = 0; d < arity_; ++d) uneven_ |= dimensions_[d]->hasLists();
  for (std::size_t d = 0; d < arity_ && uneven_; ++d) dimensions_[d]->keepNone();
  return true;
}

std::size_t ContextBuilder::siftRow(const Id* row, std::uint32_t index) {
  const double tuples = volume(row);
  checkTupleCount(tupleCount_ += tuples);
  std::size_t work = 20;
  if (tuples == 0) {
    findings_.note(unreadableDate(row) ? Remark::kUnreadableDate : Remark::kEmptyCell,
                   rows_.lineOf(index));
    return work;
  }
  for (std::size_t d = 0; d < arity_; ++d) {
    const std::span<const Id> entries = dimensions_[d]->entriesOf(row[d]);
    for (const Id entry : entries) dimensions_[d]->keep(entry);
    work += entries.size();
  }
  return work;
}

// What occurs only in rows that are left out must not become a member.
bool ContextBuilder::siftRows(Deadline& deadline) {
  if (uneven_) return forEachRow(&ContextBuilder::siftRow, deadline);
  tupleCount_ = static_cast<double>(rows_.size());
  return true;
}

[[gnu::noinline]] std::size_t ContextBuilder::renumber(std::span<const Id> ids) {
  tuples_.insert(tuples_.end(), ids.data(), ids.data() + ids.size());
  Id* const tuples = tuples_.data() + tuples_.size() - ids.size();
  for (std::size_t d = 0, arity = arity_; d < arity; ++d) {
    const Id* const members = dimensions_[d]->members().data();
    for (std::size_t i = d; i < ids.size(); i += arity) tuples[i] = members[tuples[i]];
  }
  return ids.size();
}

bool ContextBuilder::expandRows(Deadline& deadline) {
  while (row_ < rows_.size()) {
    const Id* const row = rows_[row_];
    bool carry = true;
    const std::size_t cells = volume(row) > 0 ? arity_ : 0;
    for (std::size_t d = 0; d < cells; ++d) {
      const std::span<const Id> entries = dimensions_[d]->entriesOf(row[d]);
      tuples_.push_back(dimensions_[d]->members()[entries[choice_[d]]]);
      if (!carry) continue;
      carry = ++choice_[d] == entries.size();
      if (carry) choice_[d] = 0;
    }
    row_ += carry;
    if (deadline.passed(20)) return false;
  }
  return true;
}

bool ContextBuilder::writeTuples(Deadline& deadline) {
  tuples_.reserve(static_cast<std::size_t>(tupleCount_) * arity_);
  const auto write = [&](std::size_t batch) { return renumber(rows_.batch(batch)); };
  if (!(uneven_ ? expandRows(deadline) : sweep_.over(rows_.batches(), deadline, write))) {
    return false;
  }
  rows_ = RowStore(arity_);
  findings_.tuples = static_cast<std::uint32_t>(tupleCount_);

  std::vector<Id> sizes;
  for (std::size_t d = 0; d < arity_; ++d) {
    sizes.push_back(static_cast<Id>(dimensions_[d]->size()));
    findings_.caseVariants[d] = dimensions_[d]->caseVariants();
    finished_.push_back(dimensions_[d]->take());
    dimensions_[d].reset();
  }
  relation_.emplace(std::move(sizes), std::move(tuples_));
  return true;
}

bool ContextBuilder::advance(Deadline& deadline) {
  static constexpr std::array<Step, 3> kPrepare = {
      &DimensionBuilder::split, &DimensionBuilder::surveyDates, &DimensionBuilder::readDates};
  static constexpr std::array<Step, 3> kLabel = {
      &DimensionBuilder::makeKeys, &DimensionBuilder::sort, &DimensionBuilder::makeLabels};
  switch (stage_) {
    case Stage::kPrepare:
      return forEachDimension(kPrepare, deadline);
    case Stage::kWeighDates:
      return weighDates(deadline);
    case Stage::kSiftRows:
      return siftRows(deadline);
    case Stage::kLabel:
      return forEachDimension(kLabel, deadline);
    case Stage::kWriteTuples:
      return writeTuples(deadline);
    default:
      return relation_->run(deadline);
  }
}

bool ContextBuilder::run(Deadline& deadline) {
  while (stage_ != Stage::kDone) {
    if (!advance(deadline)) return false;
    stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
    step_ = 0;
  }
  return true;
}

double ContextBuilder::progress() const {
  const double within = stage_ == Stage::kSortTuples ? relation_->progress() : 0;
  return (static_cast<int>(stage_) + within) / static_cast<int>(Stage::kDone);
}

Context ContextBuilder::take() { return {std::move(finished_), relation_->take()}; }

}  // namespace quadricons
