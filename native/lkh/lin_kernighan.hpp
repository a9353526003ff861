#pragma once

#include <deque>
#include <vector>

#include "lkh/instance.hpp"
#include "lkh/tour.hpp"

namespace sortie::lkh {

// Lin and Kernighan's search of variable depth, whose step is a move of up to five edges.
class LinKernighan {
 public:
  // Keeps references. A gain up to `tolerance` is taken for a rounding error.
  LinKernighan(const Instance& instance, const Graph& candidates, Tour& tour, double tolerance);

  // Clears the node's don't-look bit.
  void wake(int node);

  // Wakes the nodes of every move after the first `moves` of the tour's history.
  void wake_since(std::size_t moves);

  // Improves the tour until no node is awake or time is up, and returns the gain. No chain of
  // moves begins by removing an edge of `settled`, a tour that has been searched already.
  double descend(const Deadline& deadline, const Tour* settled = nullptr);

 private:
  double improve(int first, int second);
  bool extend(int edges, double gain);
  bool removes(int edges, int a, int b) const;
  bool added_in_chain(int a, int b) const;

  const Instance& instance_;
  const Graph& candidates_;
  Tour& tour_;
  const double tolerance_;
  std::deque<int> queue_;
  std::vector<char> awake_;

  std::size_t chain_start_ = 0;  // In the tour's history.
  Move move_;                    // The move being built.
  Move best_;                    // The move to make: one that gains, or else the most promising.
  double best_gain_ = 0;
};

}  // namespace sortie::lkh
