#pragma once

#include <future>

#ifdef __linux__
#include <unistd.h>
#endif

namespace sortie::addon {

// Runs `work` on a thread that gives way to the event loop and its garbage collector, as do the
// threads that it starts. The caller's own would do, but could never get its priority back.
template <class Work>
auto in_background(const Work& work) {
  const auto yielding = [&] {
#ifdef __linux__  // Elsewhere this would lower the whole process.
    constexpr int kNiceness = 6;
    [[maybe_unused]] const int niceness = nice(kNiceness);
#endif
    return work();
  };
  return std::async(std::launch::async, yielding).get();
}

}  // namespace sortie::addon
