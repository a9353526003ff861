// The only file that knows N-API. It copies and checks every argument before a thread sees it.

#include <napi.h>

#include <algorithm>
#include <functional>
#include <string>

#include "common/require.hpp"
#include "lkh/lkh.hpp"
#include "search/search.hpp"
#include "timed/search.hpp"

namespace sortie {
namespace {

constexpr double kMostSteps = 0x1p53;
constexpr double kMostThreads = 256;

Napi::Value field(Napi::Value object, const char* name) {
  if (!object.IsObject()) throw std::invalid_argument(std::string(name) + " is missing");
  return object.As<Napi::Object>().Get(name);
}

double number(Napi::Value object, const char* name) {
  const Napi::Value value = field(object, name);
  if (!value.IsNumber() || std::isnan(value.As<Napi::Number>().DoubleValue())) {
    throw std::invalid_argument(std::string(name) + " is not a number");
  }
  return value.As<Napi::Number>().DoubleValue();
}

std::int64_t clamped(Napi::Value object, const char* name, double low, double high) {
  return static_cast<std::int64_t>(std::clamp(number(object, name), low, high));
}

int index(Napi::Value object, const char* name) {
  return static_cast<int>(clamped(object, name, -1, INT32_MAX));
}

std::string text(Napi::Value object, const char* name) { return field(object, name).ToString(); }

template <class T>
std::vector<T> typed_array(Napi::Value value, napi_typedarray_type type) {
  require(value.IsTypedArray() && value.As<Napi::TypedArray>().TypedArrayType() == type,
          "an array is missing or of the wrong type");
  const auto array = value.As<Napi::TypedArrayOf<T>>();
  return {array.Data(), array.Data() + array.ElementLength()};
}

std::vector<int> nodes_from(Napi::Value value) { return typed_array<int>(value, napi_int32_array); }

std::vector<double> numbers(Napi::Value object, const char* name) {
  return typed_array<double>(field(object, name), napi_float64_array);
}

template <class Read>
auto list(Napi::Value value, Read read) {
  require(value.IsArray(), "a list is missing");
  const auto array = value.As<Napi::Array>();
  std::vector<decltype(read(value))> items;
  for (std::uint32_t i = 0; i < array.Length(); ++i) items.push_back(read(array.Get(i)));
  return items;
}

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

Napi::Value to_js(Napi::Env env, const std::vector<int>& nodes) {
  auto array = Napi::Int32Array::New(env, nodes.size());
  std::copy(nodes.begin(), nodes.end(), array.Data());
  return array;
}

Napi::Value to_js(Napi::Env env, const search::Routes& routes) {
  auto array = Napi::Array::New(env, routes.size());
  for (std::uint32_t i = 0; i < routes.size(); ++i) array.Set(i, to_js(env, routes[i]));
  return array;
}

// Runs `work` in the thread pool. JavaScript gets { result: Promise, cancel() }.
template <class Result>
class Job : public Napi::AsyncWorker {
 public:
  static Napi::Object start(Napi::Env env, const Deadline& deadline, std::function<Result()> work) {
    auto* job = new Job(env, std::move(work));  // N-API deletes it when it is done.
    auto handle = Napi::Object::New(env);
    handle.Set("result", job->deferred_.Promise());
    handle.Set("cancel", Napi::Function::New(env, [deadline](const auto&) { deadline.cancel(); }));
    job->Queue();
    return handle;
  }

 private:
  Job(Napi::Env env, std::function<Result()> work)
      : AsyncWorker(env), deferred_(env), work_(std::move(work)) {}

  void Execute() override { result_ = work_(); }
  void OnOK() override { deferred_.Resolve(to_js(Env(), result_)); }
  void OnError(const Napi::Error& error) override { deferred_.Reject(error.Value()); }

  Napi::Promise::Deferred deferred_;
  std::function<Result()> work_;
  Result result_;
};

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
  options.threads = static_cast<int>(clamped(call[2], "threads", 1, kMostThreads));
  options.vectors = field(call[2], "vectors").ToBoolean();
  Napi::Object job = Job<search::Routes>::start(
      call.Env(), deadline, [=, solve = std::move(solve)] { return solve(options, deadline); });
  const auto reward = [best = options.best_reward](const Napi::CallbackInfo& asking) {
    return Napi::Number::New(asking.Env(), *best);
  };
  job.Set("reward", Napi::Function::New(call.Env(), reward));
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

// A C++ exception that reached Node would end the process.
template <Napi::Value (*kStart)(const Napi::CallbackInfo&)>
Napi::Value guarded(const Napi::CallbackInfo& call) {
  try {
    return kStart(call);
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Napi::TypeError::New(call.Env(), error.what());
  }
}

Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports.Set("tour", Napi::Function::New(env, guarded<start_tour>));
  exports.Set("search", Napi::Function::New(env, guarded<start_search>));
  exports.Set("timedSearch", Napi::Function::New(env, guarded<start_timed_search>));
  return exports;
}

}  // namespace

NODE_API_MODULE(sortie, init)

}  // namespace sortie
