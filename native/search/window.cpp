#include "search/window.hpp"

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
      groups_(plan.instance().fleet()),
      routes_(plan.instance().fleet()) {}

inline void Window::write(Group& group, int slot, int from) {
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

inline void Window::push(Group& group, int from) {
  int& size = group.edges.size;
  if (size == EdgeColumns::kCapacity) return;
  std::fill_n(group.edges.length + size, EdgeColumns::kLanes, kNoEdge);
  write(group, size++, from);
}

void Window::open(int centre, const NodeList& edges) {
  for (int route : routes_) groups_[route].edges.size = 0;
  routes_.clear();
  if (metric_.planar()) {
    x_ = metric_.x[centre];
    y_ = metric_.y[centre];
  }
  for (int from : edges) {
    Group& group = groups_[plan_.route(from)];
    routes_.add_if(plan_.route(from), group.edges.size == 0);
    push(group, from);
  }
}

Window::Place Window::cheapest_by_matrix(int target, int route) const {
  const Group& group = groups_[route];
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
  push(group, target);
}

}  // namespace sortie::search
