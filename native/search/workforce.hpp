#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "common/random.hpp"
#include "common/team.hpp"
#include "search/search.hpp"

namespace sortie::search {

// Makes individuals on all threads, keeps the best, and counts the steps against the limits. Tasks
// have their own seeds, so the threads that run them make no difference to the result.
template <class Breeder, class Individual>
class Workforce {
 public:
  struct Pace {
    double steps_per_second;  // As usual, on one thread.
    double patience;          // The steps without progress after which more are plainly useless.
  };

  Workforce(const Options& options, const Deadline& deadline, Pace pace,
            std::function<std::unique_ptr<Breeder>()> new_breeder)
      : options_(options),
        deadline_(deadline),
        pace_(pace),
        new_breeder_(std::move(new_breeder)),
        team_(options.threads),
        breeders_(options.threads) {}

  std::vector<Individual> make(int count, Random& random,
                               const std::function<Individual(Breeder&, int)>& make_one) {
    std::vector<Individual> made(count);
    const std::uint64_t seed = random.bits();
    team_.run(count, [&](int member, int task) {
      if (best_.score.feasible() && deadline_.passed()) return;
      auto& breeder = breeders_[member];
      if (!breeder) breeder = new_breeder_();
      breeder->seed(Random(seed + task).bits());
      made[task] = make_one(*breeder, task);
    });
    for (Individual& one : made) {
      spent_ += std::exchange(one.steps, 0);
      if (!one.score.beats(best_.score)) continue;
      best_ = one;
      improved_at_ = spent_;
      *options_.best_reward = best_.score.reward;
    }
    *options_.sweeps = best_.score.complete ? HUGE_VAL : spent_ / (best_.stops + 1.0);
    return made;
  }

  const Individual& best() const { return best_; }
  std::int64_t spent() const { return spent_; }
  double patience() const { return pace_.patience; }
  double seconds_left() const { return std::max(0.0, deadline_.seconds() - deadline_.elapsed()); }

  double steps_left() const {
    return std::min<double>(options_.iterations - spent_,
                            seconds_left() * pace_.steps_per_second * options_.threads);
  }

  bool finished() const {
    return deadline_.passed() || spent_ >= options_.iterations ||
           spent_ - improved_at_ > pace_.patience;
  }

 private:
  const Options& options_;
  const Deadline& deadline_;
  Pace pace_;
  std::function<std::unique_ptr<Breeder>()> new_breeder_;
  Team team_;
  std::vector<std::unique_ptr<Breeder>> breeders_;
  Individual best_;
  std::int64_t spent_ = 0, improved_at_ = 0;
};

// Even sizes keep both threads of a pair busy.
inline int even(double size) { return 2 * std::max(1, static_cast<int>(size / 2)); }

}  // namespace sortie::search
