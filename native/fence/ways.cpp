#include "fence/ways.hpp"

#include <algorithm>

#include "common/team.hpp"
#include "fence/frontier.hpp"

namespace sortie::fence {

// Dijkstra's algorithm.
Ways::Ways(const Roadmap& roadmap, Point source, const Tangents& first)
    : view_(source, roadmap.edges()), lengths_(roadmap.corners().size(), HUGE_VAL) {
  Frontier frontier(lengths_.size());
  const auto relax = [&](const Tangents& tangents, double so_far) {
    for (const auto [corner, length] : tangents) {
      if (so_far + length < lengths_[corner])
        frontier.lower(corner, lengths_[corner] = so_far + length);
    }
  };
  relax(first, 0);
  while (!frontier.empty()) {
    const int corner = frontier.pop();
    relax(roadmap.links_of(corner), lengths_[corner]);
  }
}

double Ways::length_to(Point place, const Tangents& last) {
  if (view_.sees(place)) return span(view_.eye(), place);
  // Two minima, so that neither waits for the other.
  double least[2] = {HUGE_VAL, HUGE_VAL};
  for (std::size_t at = 0; at < last.size(); ++at) {
    least[at % 2] = std::min(least[at % 2], lengths_[last[at].corner] + last[at].length);
  }
  return std::min(least[0], least[1]);
}

// A*, which looks only at the corners near the way.
std::optional<std::vector<int>> bends_between(const Roadmap& roadmap, Point from, Point to) {
  const std::vector<Corner>& corners = roadmap.corners();
  std::vector<double> lengths(corners.size(), HUGE_VAL), rests(corners.size(), HUGE_VAL);
  std::vector<int> previous(corners.size());
  const auto first = roadmap.tangents_of(from), last = roadmap.tangents_of(to);
  for (const auto [corner, length] : *last) rests[corner] = length;
  Frontier frontier(corners.size());
  const auto relax = [&](const Tangents& tangents, int before, double so_far) {
    for (const auto [corner, length] : tangents) {
      if (so_far + length >= lengths[corner]) continue;
      lengths[corner] = so_far + length;
      previous[corner] = before;
      frontier.lower(corner, lengths[corner] + span(corners[corner].place, to));
    }
  };
  relax(*first, -1, 0);
  while (!frontier.empty()) {
    int corner = frontier.pop();
    if (rests[corner] == HUGE_VAL) {
      relax(roadmap.links_of(corner), corner, lengths[corner]);
      continue;
    }
    std::vector<int> bends;
    for (; corner >= 0; corner = previous[corner]) bends.push_back(corner);
    return std::vector<int>(bends.rbegin(), bends.rend());
  }
  return std::nullopt;
}

std::vector<double> lengths_among(const Roadmap& roadmap, const std::vector<Point>& places,
                                  int first, int threads, const Deadline& deadline) {
  const int count = static_cast<int>(places.size());
  const auto before = [](std::size_t row) { return row * (row - 1) / 2; };
  std::vector<double> lengths(before(count) - before(first));
  std::vector<std::shared_ptr<const Tangents>> tangents(count);
  Team team(threads);
  const auto for_each = [&](int tasks, auto work) {
    team.run(tasks, [&](int, int task) {
      if (!deadline.passed()) work(task);
    });
  };
  for_each(static_cast<int>(roadmap.corners().size()),
           [&](int corner) { roadmap.links_of(corner); });
  for_each(count, [&](int place) { tangents[place] = roadmap.tangents_of(places[place]); });
  for_each(count - first, [&](int task) {
    const int row = first + task;
    Ways ways(roadmap, places[row], *tangents[row]);
    for (int to = 0; to < row; ++to) {
      lengths[before(row) - before(first) + to] = ways.length_to(places[to], *tangents[to]);
    }
  });
  return lengths;
}

}  // namespace sortie::fence
