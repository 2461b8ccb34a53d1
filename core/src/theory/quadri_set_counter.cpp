// The size of a family depends only on its shape: in each dimension, how many members are
// optional and how many of those it must take. So shapes are tallied, and each is worked out once.

#include <algorithm>
#include <array>
#include <utility>

#include "quadricons/quadri_sets.hpp"
#include "theory/families.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

namespace {

void trim(Natural& number) {
  while (!number.empty() && number.back() == 0) number.pop_back();
}

Natural powerOfTwo(Id exponent) {
  Natural power(exponent / 32 + 1);
  power.back() = Id{1} << exponent % 32;
  return power;
}

/// sum + a × b
Natural withProduct(Natural sum, Span a, Span b) {
  sum.resize(std::max(sum.size(), a.size() + b.size()) + 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < b.size() || carry != 0; ++j) {
      carry += sum[i + j] + (j < b.size() ? std::uint64_t{a[i]} * b[j] : 0);
      sum[i + j] = static_cast<Id>(carry);
      carry >>= 32;
    }
  }
  trim(sum);
  return sum;
}

void subtract(Natural& from, const Natural& less) {
  std::int64_t borrow = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    borrow += std::int64_t{from[i]} - (i < less.size() ? less[i] : 0);
    from[i] = static_cast<Id>(borrow);
    borrow >>= 32;
  }
  trim(from);
}

void divide(Natural& number, Id divisor) {
  std::uint64_t rest = 0;
  for (std::size_t i = number.size(); i-- > 0;) {
    rest = rest << 32 | number[i];
    number[i] = static_cast<Id>(rest / divisor);
    rest %= divisor;
  }
  trim(number);
}

}  // namespace

struct QuadriSetCounter::State {
  Families families;
  std::size_t arity;
  ListTable shapes{};
  std::vector<std::uint64_t> tallies{};
  Natural total{};

  // The sum in hand: a product over the dimensions of 2^optional less the subsets too small.
  std::size_t shape = 0;
  std::size_t dimension = 0;
  Id subsetSize = 0;
  Natural product{};
  Natural factor{};
  Natural binomial{};

  void tally() {
    std::array<Id, 2 * kMaxArity> key{};
    for (std::size_t d = 0; d < arity; ++d) {
      key[2 * d] = static_cast<Id>(families.optional(d).size());
      key[2 * d + 1] = families.shortfall(d);
    }
    const Id index = shapes.insert({key.data(), 2 * arity});
    if (index == tallies.size()) tallies.push_back(0);
    ++tallies[index];
  }

  void sum() {
    const Id optional = shapes[shape][2 * dimension];
    if (subsetSize == 0) {
      if (dimension == 0) product = powerOfTwo(0);
      factor = powerOfTwo(optional);
      binomial = powerOfTwo(0);
    }
    if (subsetSize < shapes[shape][2 * dimension + 1]) {
      subtract(factor, binomial);
      const Id choices = optional - subsetSize;
      binomial = withProduct({}, {&choices, 1}, binomial);
      divide(binomial, ++subsetSize);
      return;
    }
    product = withProduct({}, product, factor);
    subsetSize = 0;
    if (++dimension < arity) return;
    const std::array times{static_cast<Id>(tallies[shape]), static_cast<Id>(tallies[shape] >> 32)};
    total = withProduct(std::move(total), times, product);
    dimension = 0;
    ++shape;
  }

  bool advance(Deadline& deadline) {
    if (families.advance(deadline)) {
      if (families.found()) tally();
      return true;
    }
    if (shape == shapes.size()) return false;
    sum();
    deadline.passed(100 + 20 * factor.size() + total.size());
    return true;
  }
};

QuadriSetCounter::QuadriSetCounter(const Relation& relation, const std::vector<Id>& min)
    : state_(new State{{relation, min}, relation.arity()}) {}

QuadriSetCounter::~QuadriSetCounter() = default;

bool QuadriSetCounter::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double QuadriSetCounter::progress() const { return state_->families.progress(); }

const Natural& QuadriSetCounter::result() const { return state_->total; }

}  // namespace quadricons
