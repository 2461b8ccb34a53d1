#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "quadricons/analysis.hpp"

namespace quadricons::analysis {

/// The rows from `begin` up to `end`.
struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
};

/// Distinct rows in lexicographic order, to group and look up by. Run the job, then read them.
class Table : public Job {
 public:
  /// Of the rows that will be added.
  explicit Table(std::size_t width);
  /// Of some dimensions of the tuples whose date is in the window. kNoDimension gives zeros.
  Table(const Relation& source, std::vector<std::size_t> columns, std::size_t dates = kNoDimension,
        Window window = {});

  /// Growing would copy all rows in one step.
  void reserve(std::size_t rows) { added_.reserve(rows * width_); }
  void add(std::span<const Id> row);
  void add(std::initializer_list<Id> row) { add({row.begin(), row.size()}); }

  bool run(Deadline& deadline) override;
  double progress() const override;

  const Relation& relation() const { return *rows_; }
  std::size_t size() const { return size_; }
  const Id* operator[](std::size_t row) const { return rows_->tuples().data() + row * width_; }

  /// The rows that start with a prefix.
  Range find(std::span<const Id> prefix) const;
  Range find(std::initializer_list<Id> prefix) const {
    return find({prefix.begin(), prefix.size()});
  }
  /// Whether a row differs from the one before in its first columns. The end does.
  bool opens(std::size_t row, std::size_t columns) const;
  /// One column of some rows.
  Members column(Range range, std::size_t column) const;

 private:
  std::size_t width_;
  const Relation* source_ = nullptr;
  std::vector<std::size_t> columns_;
  std::size_t dates_ = kNoDimension;
  Window window_;
  std::size_t copied_ = 0;

  std::vector<Id> sizes_;
  std::vector<Id> added_;
  std::unique_ptr<RelationBuilder> builder_;
  std::unique_ptr<Relation> rows_;
  std::size_t size_ = 0;
};

/// All dimensions in order, but for the given ones, which are moved to the front and to the back.
std::vector<std::size_t> arranged(std::size_t arity, std::initializer_list<std::size_t> front,
                                  std::initializer_list<std::size_t> back);

}  // namespace quadricons::analysis
