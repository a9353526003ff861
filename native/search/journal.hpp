#pragma once

#include <vector>

#include "search/node_sets.hpp"

namespace sortie::search {

// What the entries of an array were before they were first changed.
template <class T>
class Journal {
 public:
  struct Entry {
    int index;
    T old;
  };

  explicit Journal(int size) : noted_(size), entries_(size + 1) {}

  void note(int index, const T& old) {
    entries_[size_] = {index, old};
    size_ += noted_.add(index);
  }

  void clear() {
    noted_.clear();
    size_ = 0;
  }

  void undo(std::vector<T>& array) const {
    for (const Entry& entry : *this) array[entry.index] = entry.old;
  }

  const Entry* begin() const { return entries_.data(); }
  const Entry* end() const { return entries_.data() + size_; }

 private:
  Marks noted_;
  std::vector<Entry> entries_;
  std::size_t size_ = 0;
};

}  // namespace sortie::search
