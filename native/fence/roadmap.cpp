#include "fence/roadmap.hpp"

#include <algorithm>

namespace sortie::fence {
namespace {

// In tangents, of 16 bytes. Keeping a place takes as much as a few.
constexpr std::size_t kMostKept = 4'000'000, kPlaceSize = 8;

}  // namespace

Roadmap::Roadmap(std::vector<Edge> edges, std::vector<Corner> corners, double stand_off)
    : edges_(std::move(edges)),
      corners_(std::move(corners)),
      stand_off_(stand_off),
      links_(corners_.size()),
      linked_(corners_.size()) {}

// Whether the line from `from` touches a corner without cutting into it.
inline bool Roadmap::grazes(Point from, const Corner& corner) const {
  const Edge line{from, corner.place};
  const double one = side_of(line, corner.before), other = side_of(line, corner.after);
  const double east = corner.place.x - from.x, north = corner.place.y - from.y;
  const double room = 16 * stand_off_ * stand_off_ * (east * east + north * north);
  return (one * other >= 0) | (std::min(one * one, other * other) < room);
}

const Tangents& Roadmap::links_of(int corner) const {
  std::call_once(linked_[corner], [&] {
    const Corner& ours = corners_[corner];
    Viewpoint view(ours.place, edges_);
    for (int other = 0; other < static_cast<int>(corners_.size()); ++other) {
      const Point place = corners_[other].place;
      if (other == corner || !(grazes(place, ours) & grazes(ours.place, corners_[other]))) continue;
      if (view.sees(place)) links_[corner].push_back({other, span(ours.place, place)});
    }
  });
  return links_[corner];
}

Tangents Roadmap::tangents_from(Viewpoint& view) const {
  Tangents tangents;
  for (int index = 0; index < static_cast<int>(corners_.size()); ++index) {
    const Corner& corner = corners_[index];
    if (!grazes(view.eye(), corner) || !view.sees(corner.place)) continue;
    tangents.push_back({index, span(view.eye(), corner.place)});
  }
  return tangents;
}

std::shared_ptr<const Tangents> Roadmap::tangents_of(Point place) const {
  std::unique_lock<std::mutex> lock(keeping_);
  if (const auto known = kept_.find({place.x, place.y}); known != kept_.end()) return known->second;
  lock.unlock();
  Viewpoint view(place, edges_);
  const auto tangents = std::make_shared<const Tangents>(tangents_from(view));
  lock.lock();
  if (kept_size_ > kMostKept) {
    kept_.clear();
    kept_size_ = 0;
  }
  kept_size_ += tangents->size() + kPlaceSize;
  return kept_[{place.x, place.y}] = tangents;
}

}  // namespace sortie::fence
