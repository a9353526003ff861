#include "lkh/lin_kernighan.hpp"

namespace sortie::lkh {
namespace {

constexpr int kLongestChain = 10;

bool same_edge(int a, int b, int c, int d) { return (a == c && b == d) || (a == d && b == c); }

}  // namespace

LinKernighan::LinKernighan(const Instance& instance, const Graph& candidates, Tour& tour,
                           double tolerance)
    : instance_(instance),
      candidates_(candidates),
      tour_(tour),
      tolerance_(tolerance),
      awake_(instance.size()) {}

void LinKernighan::wake(int node) {
  if (awake_[node]) return;
  awake_[node] = true;
  queue_.push_back(node);
}

void LinKernighan::wake_since(std::size_t moves) {
  for (std::size_t i = moves; i < tour_.history().size(); ++i) {
    const Move& move = tour_.history()[i];
    for (int slot = 0; slot < 2 * move.edges; ++slot) wake(move.t[slot]);
  }
}

double LinKernighan::descend(const Deadline& deadline, const Tour* settled) {
  double total = 0;
  while (!queue_.empty() && !deadline.passed()) {
    const int node = queue_.front();
    queue_.pop_front();
    awake_[node] = false;
    for (int side : {0, 1}) {
      const int other = tour_.arcs(node)[side].to;
      if (instance_.fixed(node, other) || (settled && settled->has(node, other))) continue;
      const double gain = improve(node, other);
      total += gain;
      if (gain > 0) break;
    }
  }
  return total;
}

// Removes the edge first-second, and chains moves until one closes a shorter tour. Each move
// removes the edge that closed the one before it. A chain that fails is taken back.
double LinKernighan::improve(int first, int second) {
  chain_start_ = tour_.history().size();
  double gain = instance_.cost(first, second);
  for (int step = 0; step < kLongestChain; ++step) {
    move_.t[0] = first;
    move_.t[1] = second;
    best_.edges = 0;
    best_gain_ = 0;
    const bool shorter = extend(1, gain);
    if (best_.edges == 0) break;
    tour_.apply(best_);
    if (shorter) {
      wake_since(chain_start_);
      return best_gain_;
    }
    gain = best_gain_;
    second = best_.last();
  }
  tour_.undo_to(chain_start_);
  return 0;
}

// Tries each way to add one more edge and remove another, given the gain from the first `edges`
// removals. Returns whether it found a shorter tour.
bool LinKernighan::extend(int edges, double gain) {
  const std::vector<double>& penalties = instance_.penalties;
  const int first = move_.t[0], from = move_.t[2 * edges - 1];
  for (const auto& [to, added] : candidates_[from]) {
    // The penalty of `to` is paid here and refunded with the edge that is removed there.
    const double spent = gain - added - penalties[from];
    if (spent - penalties[to] <= tolerance_ || tour_.has(from, to)) continue;
    move_.t[2 * edges] = to;
    for (const auto& [loose, removed] : tour_.arcs(to)) {
      if (instance_.fixed(to, loose) || removes(edges, to, loose)) continue;
      move_.t[2 * edges + 1] = loose;
      move_.edges = edges + 1;
      const double open_gain = spent + removed + penalties[loose];
      const double closed_gain = open_gain - instance_.cost(loose, first);
      if (closed_gain > tolerance_ && tour_.allows(move_)) {
        best_ = move_;
        best_gain_ = closed_gain;
        return true;
      }
      if (edges + 1 < Move::kMostEdges) {
        if (extend(edges + 1, open_gain)) return true;
      } else if (open_gain > best_gain_ && tour_.allows(move_) && !added_in_chain(to, loose)) {
        best_ = move_;
        best_gain_ = open_gain;
      }
    }
  }
  return false;
}

bool LinKernighan::removes(int edges, int a, int b) const {
  for (int slot = 0; slot < 2 * edges; slot += 2) {
    if (same_edge(a, b, move_.t[slot], move_.t[slot + 1])) return true;
  }
  return false;
}

// Keeps a chain from going round in circles.
bool LinKernighan::added_in_chain(int a, int b) const {
  for (std::size_t i = chain_start_; i < tour_.history().size(); ++i) {
    const Move& move = tour_.history()[i];
    for (int slot = 1; slot + 1 < 2 * move.edges; slot += 2) {
      if (same_edge(a, b, move.t[slot], move.t[slot + 1])) return true;
    }
  }
  return false;
}

}  // namespace sortie::lkh
