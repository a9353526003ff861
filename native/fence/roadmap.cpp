#include "fence/roadmap.hpp"

#include <algorithm>

namespace sortie::fence {
namespace {

// In tangents, of 16 bytes. Keeping a place takes as much as a few.
constexpr std::size_t kMostKept = 4'000'000, kPlaceSize = 8;

// In stand-offs. Both ends of a tangent may be off the boundary, at a sharp corner by two.
constexpr double kSlack = 4;

Point left_of(Point from, Point to) {
  const double length = span(from, to);
  return {(from.y - to.y) / length, (to.x - from.x) / length};
}

}  // namespace

Roadmap::Roadmap(std::vector<Edge> edges, std::vector<Corner> corners, double stand_off)
    : edges_(std::move(edges)),
      corners_(std::move(corners)),
      slack_(kSlack * stand_off),
      links_(corners_.size()),
      linked_(corners_.size()) {
  for (const auto& [place, before, after] : corners_)
    normals_.push_back({left_of(before, place), left_of(place, after)});
}

// Whether a shortest way from `from` could bend round a corner: it must be in front of one of the
// corner's edges, and behind the other. The slack is a distance at `from`, and not an angle, since
// from right beside a corner a centimetre makes any angle.
inline bool Roadmap::grazes(Point from, int corner) const {
  const Point place = corners_[corner].place;
  const auto ahead = [&](Point normal) {
    return (from.x - place.x) * normal.x + (from.y - place.y) * normal.y;
  };
  const double one = ahead(normals_[corner].before), other = ahead(normals_[corner].after);
  return (std::min(one, other) <= slack_) & (std::max(one, other) >= -slack_);
}

const Tangents& Roadmap::links_of(int corner) const {
  std::call_once(linked_[corner], [&] {
    const Corner& ours = corners_[corner];
    Viewpoint view(ours.place, edges_);
    for (int other = 0; other < static_cast<int>(corners_.size()); ++other) {
      const Point place = corners_[other].place;
      if (other == corner || !(grazes(place, corner) & grazes(ours.place, other))) continue;
      if (view.sees(place)) links_[corner].push_back({other, span(ours.place, place)});
    }
  });
  return links_[corner];
}

Tangents Roadmap::tangents_from(Viewpoint& view) const {
  Tangents tangents;
  for (int index = 0; index < static_cast<int>(corners_.size()); ++index) {
    const Corner& corner = corners_[index];
    if (!grazes(view.eye(), index) || !view.sees(corner.place)) continue;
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
