#include "search/window.hpp"

#include <algorithm>
#include <cstring>

namespace sortie::search {
namespace {

constexpr float kNoEdge = -1e30f;

float bias_of(Metric::Kind kind) {
  if (kind == Metric::Kind::kExact) return -1;
  return kind == Metric::Kind::kNearest ? 0.5f : 0.999f;
}

}  // namespace

Window::Window(Plan& plan, bool vectors)
    : plan_(plan),
      metric_(plan.instance().metric()),
      scan_(choose_edge_scan(vectors)),
      scale_(metric_.kind == Metric::Kind::kAtt ? std::sqrt(0.1) : 1),
      bias_(bias_of(metric_.kind)),
      added_(metric_.size),
      groups_(plan.instance().fleet()) {}

void Window::open(int centre) {
  for (int route : routes_) groups_[route].edges.size = 0;
  routes_.clear();
  added_.clear();
  if (!metric_.planar()) return;
  x_ = metric_.x[centre];
  y_ = metric_.y[centre];
}

void Window::write(Group& group, int slot, int from) {
  EdgeColumns& edges = group.edges;
  group.from[slot] = from;
  edges.length[slot] = static_cast<float>(plan_.leg(from));
  if (!metric_.planar()) return;
  const int to = plan_.next(from);
  edges.from_x[slot] = x(from);
  edges.from_y[slot] = y(from);
  edges.to_x[slot] = x(to);
  edges.to_y[slot] = y(to);
}

void Window::push(int from) {
  Group& group = groups_[plan_.route(from)];
  int& size = group.edges.size;
  if (size == EdgeColumns::kCapacity) return;
  if (size == 0) routes_.push_back(plan_.route(from));
  if (size % EdgeColumns::kLanes == 0) {
    std::fill_n(group.edges.length + size, EdgeColumns::kLanes, kNoEdge);
  }
  write(group, size++, from);
}

Window::Place Window::cheapest(int target, int route) const {
  const Group& group = groups_[route];
  if (metric_.planar()) {
    const EdgeKey key = scan_(group.edges, {x(target), y(target), bias_});
    const int slot = key & (EdgeColumns::kCapacity - 1);
    const EdgeKey bits = key ^ slot;
    float detour;
    std::memcpy(&detour, &bits, sizeof detour);
    return {route, slot, detour};
  }
  const double* costs = &metric_.costs[static_cast<std::size_t>(target) * metric_.size];
  Place best{route, 0, HUGE_VAL};
  for (int slot = 0; slot < group.edges.size; ++slot) {
    const int from = group.from[slot];
    const double detour = costs[from] + costs[plan_.next(from)] - plan_.leg(from);
    best.slot = detour < best.detour ? slot : best.slot;
    best.detour = std::min(detour, best.detour);
  }
  return best;
}

void Window::insert(int target, const Place& place) {
  Group& group = groups_[place.route];
  const int after = group.from[place.slot];
  plan_.insert(target, after);
  write(group, place.slot, after);
  add(target);
}

}  // namespace sortie::search
