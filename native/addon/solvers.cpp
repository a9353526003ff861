#include "addon/exports.hpp"
#include "addon/job.hpp"
#include "addon/values.hpp"
#include "lkh/lkh.hpp"
#include "search/search.hpp"
#include "timed/search.hpp"

namespace sortie::addon {
namespace {

constexpr double kMostSteps = 0x1p53;

Metric::Kind rounding_from(const std::string& name) {
  if (name == "nearest") return Metric::Kind::kNearest;
  if (name == "up") return Metric::Kind::kUp;
  if (name == "att") return Metric::Kind::kAtt;
  require(name == "none", "the rounding is unknown");
  return Metric::Kind::kExact;
}

Metric metric_from(Napi::Value value) {
  Metric metric;
  if (text(value, "kind") == "matrix") {
    metric.kind = Metric::Kind::kMatrix;
    metric.size = index(value, "size");
    metric.costs = numbers(value, "costs");
  } else {
    metric.kind = rounding_from(text(value, "rounding"));
    metric.x = numbers(value, "x");
    metric.y = numbers(value, "y");
    metric.size = static_cast<int>(metric.x.size());
  }
  return metric;
}

search::Agent agent_from(Napi::Value value) {
  return {index(value, "start"),     index(value, "end"),        number(value, "budget"),
          number(value, "stopCost"), number(value, "dwellCost"), number(value, "pace"),
          number(value, "delay")};
}

std::vector<std::uint8_t> flags(Napi::Value object, const char* name) {
  return typed_array<std::uint8_t>(field(object, name), napi_uint8_array);
}

timed::Terms terms_from(Napi::Value value) {
  return {number(value, "readyAt"),
          number(value, "takeOff"),
          number(value, "stopSeconds"),
          number(value, "endBy"),
          number(value, "turnaround"),
          field(value, "follows").ToBoolean(),
          field(value, "underWay").ToBoolean(),
          flags(value, "barred")};
}

search::Problem problem_from(Napi::Value value) {
  return {metric_from(field(value, "metric")), numbers(value, "rewards"), numbers(value, "dwells"),
          list(field(value, "agents"), agent_from)};
}

search::Routes routes_from(Napi::Value value) { return list(value, nodes_from); }

Napi::Value start_tour(const Napi::CallbackInfo& call) {
  const Deadline deadline(number(call[2], "seconds"));
  lkh::Options options;
  options.fixed_ends = field(call[2], "fixedEnds").ToBoolean();
  options.trials = clamped(call[2], "trials", 0, kMostSteps);
  options.seed = clamped(call[2], "seed", -kMostSteps, kMostSteps);
  return Job<std::vector<int>>::start(
      call.Env(), deadline, [=, metric = metric_from(call[0]), nodes = nodes_from(call[1])] {
        metric.validate();
        for (int node : nodes) require(node >= 0 && node < metric.size, "a node is out of range");
        std::vector<int> tour = lkh::shorten(metric.restricted_to(nodes), options, deadline);
        for (int& node : tour) node = nodes[node];
        return tour;
      });
}

// Runs `solve(options, deadline)` with the effort that is the call's third argument.
template <class Solve>
Napi::Value start_with_effort(const Napi::CallbackInfo& call, const Deadline& deadline,
                              Solve solve) {
  search::Options options;
  options.iterations = clamped(call[2], "iterations", 0, kMostSteps);
  options.seed = clamped(call[2], "seed", -kMostSteps, kMostSteps);
  options.threads = threads(call[2]);
  options.vectors = field(call[2], "vectors").ToBoolean();
  Napi::Object job = Job<search::Routes>::start(
      call.Env(), deadline, [=, solve = std::move(solve)] { return solve(options, deadline); });
  for (const auto& [name, figure] :
       {std::pair{"reward", options.best_reward}, {"sweeps", options.sweeps}}) {
    const auto read = [value = figure](const Napi::CallbackInfo& asking) {
      return Napi::Number::New(asking.Env(), *value);
    };
    job.Set(name, Napi::Function::New(call.Env(), read));
  }
  return job;
}

Napi::Value start_search(const Napi::CallbackInfo& call) {
  const Deadline deadline(number(call[2], "seconds"));
  auto solve = [problem = problem_from(call[0]), initial = routes_from(call[1])](auto&... effort) {
    problem.validate();
    return search::solve(problem, initial, effort...);
  };
  return start_with_effort(call, deadline, std::move(solve));
}

Napi::Value start_timed_search(const Napi::CallbackInfo& call) {
  const Deadline deadline(number(call[2], "seconds"));
  timed::Problem read{problem_from(call[0]), numbers(call[0], "opens"), numbers(call[0], "closes"),
                      flags(call[0], "required"), list(field(call[0], "agents"), terms_from)};
  auto solve = [problem = std::move(read), drafts = list(call[1], routes_from)](auto&... effort) {
    problem.validate();
    return timed::solve(problem, drafts, effort...);
  };
  return start_with_effort(call, deadline, std::move(solve));
}

}  // namespace

void export_solvers(Napi::Object exports) {
  exports.Set("tour", function(exports.Env(), start_tour));
  exports.Set("search", function(exports.Env(), start_search));
  exports.Set("timedSearch", function(exports.Env(), start_timed_search));
}

}  // namespace sortie::addon
