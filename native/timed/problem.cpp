#include "timed/problem.hpp"

#include "common/require.hpp"

namespace sortie::timed {

void Problem::validate() const {
  untimed.validate();
  const auto in_range = [](double value) { return value >= 0 && value <= Metric::kLargest; };
  const std::size_t size = untimed.metric.size;
  require(opens.size() == size && closes.size() == size && required.size() == size,
          "a node lacks a window, or does not say whether it is required");
  for (std::size_t node = 0; node < size; ++node) {
    require(in_range(opens[node]) && !std::isnan(closes[node]), "a window is out of range");
  }
  require(terms.size() == untimed.agents.size(), "an agent lacks its times");
  require(terms.empty() || !terms[0].follows, "the first agent follows another");
  for (std::size_t index = 0; index < terms.size(); ++index) {
    const Terms& one = terms[index];
    require(in_range(one.ready_at) && in_range(one.stop_seconds) && in_range(one.turnaround) &&
                in_range(one.take_off) && !std::isnan(one.end_by),
            "a time of an agent is not from 0 to 1e15");
    require(one.take_off <= untimed.agents[index].delay, "a take-off is longer than the delay");
    require(!(one.follows && one.under_way), "an agent that follows another is under way");
    require(one.barred.empty() || one.barred.size() == size, "a list of barred nodes is too short");
  }
}

}  // namespace sortie::timed
