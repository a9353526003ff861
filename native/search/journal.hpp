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

// What the entries of an array were before they were first changed.
template <class T>
class Journal {
 public:
  struct Entry {
    int index;
    T old;
  };

  explicit Journal(int size) : noted_(size), entries_(size) {}

  void note(int index, const T& old) {
    if (noted_.add(index)) entries_[size_++] = {index, old};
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
