#pragma once

#include <array>
#include <vector>

#include "lkh/graph.hpp"

namespace sortie::lkh {

// A sequential move. It takes out the tour edges t[0]-t[1], t[2]-t[3], ... and puts in t[1]-t[2],
// t[3]-t[4], ... and the edge from the last of these nodes back to t[0].
struct Move {
  static constexpr int kMostEdges = 5;

  int edges = 0;
  std::array<int, 2 * kMostEdges> t{};

  int last() const { return t[2 * edges - 1]; }
};

// A tour in an array, with a history of moves that can be taken back.
class Tour {
 public:
  Tour(const Metric& metric, std::vector<int> order);

  const std::vector<int>& order() const { return order_; }
  int position(int node) const { return positions_[node]; }
  int after(int node, int steps = 1) const { return order_[wrap(positions_[node] + steps)]; }

  // A node's two tour edges, in no particular order.
  const std::array<Arc, 2>& arcs(int node) const { return arcs_[node]; }
  bool has(int a, int b) const { return arcs_[a][0].to == b || arcs_[a][1].to == b; }

  // Whether the move leaves one cycle rather than several.
  bool allows(const Move& move) const;
  void apply(const Move& move);

  const std::vector<Move>& history() const { return history_; }
  void undo_to(std::size_t moves);
  void forget_history() { history_.clear(); }

 private:
  // A stretch between two removed edges, by the positions where the new tour enters and leaves it.
  struct Segment {
    int entry, exit;
    bool forward;
  };
  using Segments = std::array<Segment, Move::kMostEdges>;

  int size() const { return static_cast<int>(order_.size()); }
  int wrap(int at) const { return at >= size() ? at - size() : at < 0 ? at + size() : at; }
  int trace(const Move& move, Segments& segments) const;
  void reorder(const Move& move);
  void relink(const Move& move);

  const Metric& metric_;
  std::vector<int> order_, positions_, scratch_;
  std::vector<std::array<Arc, 2>> arcs_;
  std::vector<Move> history_;
};

}  // namespace sortie::lkh
