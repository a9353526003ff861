#pragma once

#include <utility>
#include <vector>

namespace sortie::search {

// A set of small integers that is emptied in constant time.
class Marks {
 public:
  explicit Marks(int size) : stamps_(size) {}

  bool has(int index) const { return stamps_[index] == stamp_; }
  bool add(int index) { return std::exchange(stamps_[index], stamp_) != stamp_; }  // True if new.
  void clear() {
    if (++stamp_ != 0) return;
    stamps_.assign(stamps_.size(), 0);
    stamp_ = 1;
  }

 private:
  std::vector<unsigned> stamps_;
  unsigned stamp_ = 1;
};

// A list of bounded length. Adding to it takes no branch: in the inner loop, where every other
// condition is a toss-up, a mispredicted branch costs more than the work that it would skip.
class NodeList {
 public:
  explicit NodeList(int capacity) : nodes_(capacity + 1) {}

  void add_if(int node, bool wanted) {
    nodes_[size_] = node;
    size_ += wanted;
  }
  void add(int node) { add_if(node, true); }
  void clear() { size_ = 0; }

  std::size_t size() const { return size_; }
  int& operator[](std::size_t index) { return nodes_[index]; }
  const int* begin() const { return nodes_.data(); }
  const int* end() const { return nodes_.data() + size_; }

 private:
  std::vector<int> nodes_;
  std::size_t size_ = 0;
};

}  // namespace sortie::search
