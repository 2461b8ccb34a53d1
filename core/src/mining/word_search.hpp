#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "mining/bits.hpp"
#include "mining/lookahead.hpp"
#include "mining/workspace.hpp"

namespace quadricons::mining {

/// The search of Search, for a part so small that a set of members is one word and a cell's
/// witnesses are one vector register. Nearly all nodes of a dense relation are visited here.
class WordSearch {
 public:
  WordSearch(Workspace& space, Lookahead& lookahead);

  /// Takes over the cells and opens their first node, unless they do not fit.
  bool adopt(const Cells& cells);
  bool active() const { return !nodes_.empty(); }
  /// Visits nodes until none is left or a good amount of work is done.
  void run();

 private:
  /// A cell's coordinates as bit numbers, the current level lowest, under its last member's id.
  using Key = std::uint64_t;
  static constexpr unsigned kKeyBits = 6;

  /// The cells that differ only at the current level.
  struct Column {
    Word items;
    std::uint32_t firstCell;
    /// Equal for neighbours that will share a column at the next level.
    /// At the dyadic level, the column's member of the last one.
    std::uint32_t group;
  };

  struct Level {
    /// Ascending. Their bits are in that order too, unless the level is ranked.
    std::array<Id, kWordBits> members;
    unsigned size;
    /// Whether the bits go from the rarest member up, and if so the place of each in `members`.
    bool ranked;
    std::array<std::uint8_t, kWordBits> places;
    Word allowed;
    /// Where this level's members lie among the witness bits.
    Block lane;
    unsigned shift;

    const Key* keys;
    const Block* witnesses;
    double outerVolume;
    Word chosen;
    float density;

    /// A set of bits as one of places in `members`.
    Word placesOf(Word set) const {
      if (!ranked) return set;
      Word placed = 0;
      for (; set != 0; set &= set - 1) placed |= bit(places[lowestOf(set)]);
      return placed;
    }
  };

  struct Node {
    Level* level;
    const Column* columns;
    std::uint32_t count;
    bool descends;
    Word closed;
    /// The items that have a branch, the last one first.
    Word candidates;
    Arena::Mark top;
    Laps work;
    /// Those of them that are left, from the branch `passed` on.
    Word left = candidates;
    std::uint32_t passed = 0;

    unsigned itemOf(std::uint32_t branch) {
      if (branch < passed) {
        left = candidates;
        passed = 0;
      }
      for (; passed < branch; ++passed) left ^= bit(highestOf(left));
      return highestOf(left);
    }
  };

  bool survey(const Cells& cells);
  bool isTall(const Cells& cells) const;
  bool numberMembers(const Cells& cells, std::size_t level);
  bool numberWitnesses(const Cells& cells);
  bool rankMembers(const Cells& cells, std::size_t level);
  void encode(const Cells& cells);
  void sortCells(Level& level, std::uint32_t count);

  std::size_t indexOf(const Level& level) const { return &level - levels_.data(); }
  void enter(Level& level, std::uint32_t cellCount);
  void extend(const Node& parent, unsigned item);
  bool isHopeless(const Node& parent, std::span<const Column> columns);
  static bool isCovered(const Level& level, std::span<const Column> columns, Word reachable);
  void open(Level& level, Column* columns, std::uint32_t count, Word reachable);
  Outlook weighQuotas(const Level& level, std::span<const Column> columns, Word closed,
                      Word reachable);
  void descend(Level& level, const Column* columns, std::uint32_t count, Word closed);
  void report(Level& level, const Column* columns, std::uint32_t count, Word closed);

  Workspace& space_;
  Lookahead& lookahead_;
  std::array<Level, kMaxArity> levels_{};
  std::size_t firstLevel_ = 0;
  std::vector<Node> nodes_;
  /// One more than the bit of each member or witness of the part being adopted; else zero.
  std::vector<std::uint8_t> slots_;
  std::array<Id, kBlockBits> witnesses_{};
  unsigned witnessCount_ = 0;
};

}  // namespace quadricons::mining
