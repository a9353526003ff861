#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <memory>

namespace sortie {

// A time limit that any thread may cut short. Copies share the cancellation.
class Deadline {
 public:
  explicit Deadline(double seconds) : seconds_(seconds) {}

  double seconds() const { return seconds_; }  // May be infinite.
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  bool cancelled() const { return *cancelled_; }
  bool passed() const { return cancelled() || elapsed() >= seconds_; }
  void cancel() const { *cancelled_ = true; }

  // An earlier one, after that share of the time that is left.
  Deadline part(double share) const {
    Deadline early(share * std::max(0.0, seconds_ - elapsed()));
    early.cancelled_ = cancelled_;
    return early;
  }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds_;
  Clock::time_point start_ = Clock::now();
  std::shared_ptr<std::atomic<bool>> cancelled_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace sortie
