#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "quadricons/box.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// A set of tuples of 2 to 6 members each. It never changes, and keeps them in lexicographic order.
class Relation {
 public:
  /// `sizes` counts the members of each dimension. `tuples` holds one id per dimension, tuple
  /// after tuple, in any order; repeats count once.
  Relation(std::vector<Id> sizes, std::vector<Id> tuples);

  std::size_t arity() const { return sizes_.size(); }
  /// The number of members of each dimension. A member may occur in no tuple.
  const std::vector<Id>& sizes() const { return sizes_; }
  /// The number of tuples.
  std::size_t size() const { return tuples_.size() / arity(); }
  std::span<const Id> operator[](std::size_t row) const {
    return {tuples_.data() + row * arity(), arity()};
  }
  const std::vector<Id>& tuples() const { return tuples_; }

  bool contains(std::span<const Id> tuple) const;
  /// The rows that hold a member, ascending. The first call for a dimension builds its index,
  /// and so must not race with another.
  std::span<const std::uint32_t> rowsWith(std::size_t dimension, Id member) const;
  /// Builds that index in slices; true once it is whole. Any caller resumes what another began.
  bool buildIndex(std::size_t dimension, Deadline& deadline) const;

 private:
  friend class RelationBuilder;
  Relation() = default;

  struct Index {
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> rows;
    /// The rows are counted while `rows` grows; then this many have been put in their place.
    std::size_t placed = 0;
  };

  std::vector<Id> sizes_;
  std::vector<Id> tuples_;
  mutable std::array<Index, kMaxArity> indexes_;
};

/// Relation's constructor as a job, for inputs that take long to sort.
class RelationBuilder : public Job {
 public:
  RelationBuilder(std::vector<Id> sizes, std::vector<Id> tuples);
  ~RelationBuilder() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  /// Call once, when done.
  Relation take();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The UTF-8 labels of one dimension, in one buffer.
class Labels {
 public:
  Labels() = default;
  /// Takes labels that lie end to end. The offsets start with 0 and give where each ends.
  Labels(std::string text, std::vector<std::uint32_t> offsets)
      : text_(std::move(text)), offsets_(std::move(offsets)) {}

  std::size_t size() const { return offsets_.size() - 1; }
  std::string_view operator[](Id member) const {
    return {text_.data() + offsets_[member], offsets_[member + 1] - offsets_[member]};
  }
  /// Makes room for so many labels, of so many bytes in all.
  void reserve(std::size_t count, std::size_t bytes) {
    offsets_.reserve(count + 1);
    text_.reserve(bytes);
  }
  void add(std::string_view label) {
    text_.append(label);
    offsets_.push_back(static_cast<std::uint32_t>(text_.size()));
  }

  const std::string& text() const { return text_; }
  const std::vector<std::uint32_t>& offsets() const { return offsets_; }

 private:
  std::string text_;
  std::vector<std::uint32_t> offsets_{0};
};

struct Dimension {
  std::string name;
  /// Distinct, and in the order in which people read them: dates by time, the rest naturally
  /// (u2 before u10). Comparing ids therefore compares labels.
  Labels labels;
  /// For dates, when each member's period starts, in milliseconds since 1970. Otherwise empty.
  std::vector<double> times;
};

/// A relation whose members have labels: with four dimensions, the paper's d-folksonomy.
struct Context {
  std::vector<Dimension> dimensions;
  Relation relation;
};

}  // namespace quadricons
