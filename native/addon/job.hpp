#pragma once

#include <napi.h>

#include <functional>

#include "addon/background.hpp"
#include "addon/values.hpp"
#include "common/deadline.hpp"

namespace sortie::addon {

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

  void Execute() override { result_ = in_background(work_); }
  void OnOK() override { deferred_.Resolve(to_js(Env(), result_)); }
  void OnError(const Napi::Error& error) override { deferred_.Reject(error.Value()); }

  Napi::Promise::Deferred deferred_;
  std::function<Result()> work_;
  Result result_;
};

}  // namespace sortie::addon
