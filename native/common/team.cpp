#include "common/team.hpp"

#include <system_error>
#include <utility>

namespace sortie {
namespace {

// Most waits are shorter than it takes to wake a sleeping thread.
constexpr int kYieldsBeforeSleep = 2000;

}  // namespace

Team::Team(int size) {
  threads_.reserve(size);
  try {
    for (int member = 1; member < size; ++member) threads_.emplace_back(&Team::serve, this, member);
  } catch (const std::system_error&) {
    // The threads that did start take all the tasks.
  }
}

Team::~Team() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    closing_ = true;
    announce();
  }
  for (std::thread& thread : threads_) thread.join();
}

void Team::run(int count, const Task& task) {
  std::unique_lock<std::mutex> lock(mutex_);
  task_ = &task;
  count_ = count;
  started_ = finished_ = 0;
  announce();
  work(0, lock);
  await(lock, [&] { return finished_ == count_; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::serve(int member) {
  std::unique_lock<std::mutex> lock(mutex_);
  while (!closing_) {
    work(member, lock);
    await(lock, [&] { return closing_ || started_ < count_; });
  }
}

void Team::work(int member, std::unique_lock<std::mutex>& lock) {
  while (started_ < count_) {
    const int task = started_++;
    std::exception_ptr failure;
    lock.unlock();
    try {
      (*task_)(member, task);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (failure) failure_ = failure;
    if (++finished_ == count_) announce();
  }
}

void Team::await(std::unique_lock<std::mutex>& lock, const std::function<bool()>& ready) {
  if (ready()) return;
  const unsigned heard = announcements_;
  lock.unlock();
  for (int i = 0; i < kYieldsBeforeSleep && announcements_ == heard; ++i) std::this_thread::yield();
  lock.lock();
  changed_.wait(lock, ready);
}

void Team::announce() {
  ++announcements_;
  changed_.notify_all();
}

}  // namespace sortie
