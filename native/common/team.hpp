#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace sortie {

// Threads that share out numbered tasks. The caller is member 0.
class Team {
 public:
  using Task = std::function<void(int member, int task)>;

  explicit Team(int size);
  ~Team();

  // Returns when all `count` tasks are done, and rethrows what any of them threw.
  void run(int count, const Task& task);

 private:
  void serve(int member);
  void work(int member, std::unique_lock<std::mutex>& lock);
  void await(std::unique_lock<std::mutex>& lock, const std::function<bool()>& ready);
  void announce();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<unsigned> announcements_{0};
  const Task* task_ = nullptr;
  int count_ = 0, started_ = 0, finished_ = 0;
  bool closing_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace sortie
