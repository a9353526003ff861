#pragma once

#include <vector>

namespace sortie::fence {

// The corners that a search has reached and not yet left, nearest first. Unlike
// std::priority_queue, it holds each only once, however often its key falls.
class Frontier {
 public:
  explicit Frontier(std::size_t corners) : slots_(corners, kOut) {}

  bool empty() const { return heap_.empty(); }

  // Adds the corner, or lowers its key.
  void lower(int corner, double key) {
    if (slots_[corner] == kOut) {
      slots_[corner] = heap_.size();
      heap_.emplace_back();
    }
    rise(slots_[corner], {key, corner});
  }

  int pop() {
    const int nearest = heap_.front().corner;
    const Entry last = heap_.back();
    heap_.pop_back();
    slots_[nearest] = kOut;
    if (heap_.empty()) return nearest;
    // The gap goes all the way down, which needs no branch that could be guessed wrong.
    std::size_t gap = 0;
    for (std::size_t child = 1; child < heap_.size(); gap = child, child = 2 * gap + 1) {
      if (child + 1 < heap_.size()) child += heap_[child + 1].key < heap_[child].key;
      put(gap, heap_[child]);
    }
    rise(gap, last);
    return nearest;
  }

 private:
  static constexpr std::size_t kOut = ~std::size_t{0};

  struct Entry {
    double key;
    int corner;
  };

  void put(std::size_t slot, Entry entry) {
    heap_[slot] = entry;
    slots_[entry.corner] = slot;
  }

  void rise(std::size_t slot, Entry entry) {
    for (; slot > 0 && entry.key < heap_[(slot - 1) / 2].key; slot = (slot - 1) / 2) {
      put(slot, heap_[(slot - 1) / 2]);
    }
    put(slot, entry);
  }

  std::vector<Entry> heap_;
  std::vector<std::size_t> slots_;
};

}  // namespace sortie::fence
