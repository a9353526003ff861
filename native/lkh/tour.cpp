#include "lkh/tour.hpp"

#include <algorithm>

namespace sortie::lkh {
namespace {

// The place in a move of the node to which the one at `slot` gets a new edge.
int partner_of(int slot, int slots) {
  if (slot % 2) return slot + 1 == slots ? 0 : slot + 1;
  return slot == 0 ? slots - 1 : slot - 1;
}

}  // namespace

Tour::Tour(const Metric& metric, std::vector<int> order)
    : metric_(metric), order_(std::move(order)), positions_(size()), arcs_(size()) {
  for (int at = 0; at < size(); ++at) {
    const int node = order_[at], previous = order_[wrap(at - 1)], next = order_[wrap(at + 1)];
    positions_[node] = at;
    arcs_[node] = {{{previous, metric(node, previous)}, {next, metric(node, next)}}};
  }
}

// Follows the cycle that the move would make through t[0], and counts the segments on it.
int Tour::trace(const Move& move, Segments& segments) const {
  const int slots = 2 * move.edges;
  std::array<int, Move::kMostEdges> cuts, tails;  // Where each removed edge begins, and its slot.
  for (int edge = 0; edge < move.edges; ++edge) {
    tails[edge] = 2 * edge + (after(move.t[2 * edge]) != move.t[2 * edge + 1]);
    cuts[edge] = positions_[move.t[tails[edge]]];
  }
  // In tour order, each odd end opens a segment and the even end after it closes that segment.
  std::array<int, 2 * Move::kMostEdges> slot_of, end_of;
  for (int edge = 0; edge < move.edges; ++edge) {
    int end = 0;
    for (int other = 0; other < move.edges; ++other) end += 2 * (cuts[other] < cuts[edge]);
    for (int side : {0, 1}) {
      slot_of[end + side] = tails[edge] ^ side;
      end_of[tails[edge] ^ side] = end + side;
    }
  }
  int count = 0, entry = 0;
  do {
    const int exit = slot_of[partner_of(end_of[entry], slots)];
    segments[count++] = {positions_[move.t[entry]], positions_[move.t[exit]],
                         end_of[entry] % 2 == 1};
    entry = partner_of(exit, slots);
  } while (entry != 0);
  return count;
}

bool Tour::allows(const Move& move) const {
  Segments segments;
  return trace(move, segments) == move.edges;
}

// Leaves the longest segment where it is, and writes the others after it in their new order.
void Tour::reorder(const Move& move) {
  Segments segments;
  const int count = trace(move, segments);
  const auto steps = [&](const Segment& segment) {
    return wrap(segment.forward ? segment.exit - segment.entry : segment.entry - segment.exit);
  };
  int longest = 0;
  for (int i = 1; i < count; ++i) {
    if (steps(segments[i]) > steps(segments[longest])) longest = i;
  }
  scratch_.resize(size());
  int moved = 0;
  for (int i = 1; i < count; ++i) {
    const Segment& segment = segments[(longest + i) % count];
    const int step = segment.forward ? 1 : -1;
    for (int left = steps(segment), at = segment.entry; left >= 0; --left, at = wrap(at + step)) {
      scratch_[moved++] = order_[at];
    }
  }
  const int step = segments[longest].forward ? 1 : -1;
  for (int i = 0, at = segments[longest].exit; i < moved; ++i) {
    at = wrap(at + step);
    order_[at] = scratch_[i];
    positions_[scratch_[i]] = at;
  }
}

void Tour::relink(const Move& move) {
  for (int slot = 0; slot < 2 * move.edges; ++slot) {
    const int node = move.t[slot], partner = move.t[partner_of(slot, 2 * move.edges)];
    auto& arcs = arcs_[node];
    arcs[arcs[0].to != move.t[slot ^ 1]] = {partner, metric_(node, partner)};
  }
}

void Tour::apply(const Move& move) {
  reorder(move);
  relink(move);
  history_.push_back(move);
}

void Tour::undo_to(std::size_t moves) {
  for (; history_.size() > moves; history_.pop_back()) {
    // Starting one node later exchanges the removed edges and the added ones.
    Move& move = history_.back();
    std::rotate(move.t.begin(), move.t.begin() + 1, move.t.begin() + 2 * move.edges);
    reorder(move);
    relink(move);
  }
}

}  // namespace sortie::lkh
