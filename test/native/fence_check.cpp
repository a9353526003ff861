#include "fence_check.hpp"

#include "common/require.hpp"
#include "fence/ways.hpp"

namespace sortie::test {
namespace {

using fence::Point;

constexpr double kPitch = 100, kStandOff = 0.02;

// One in each cell of a grid, clear of the cell's borders.
fence::Roadmap any_squares(int cells, Dice& dice) {
  const Point clockwise[] = {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}};
  std::vector<fence::Edge> edges;
  std::vector<fence::Corner> corners;
  for (int cell = 0; cell < cells * cells; ++cell) {
    const double half = 5 + 40 * dice.share();
    const auto at = [&](int corner, double reach) {
      return Point{(cell % cells + 0.5) * kPitch + reach * clockwise[corner % 4].x,
                   (cell / cells + 0.5) * kPitch + reach * clockwise[corner % 4].y};
    };
    for (int corner = 0; corner < 4; ++corner) {
      edges.push_back({at(corner, half), at(corner + 1, half)});
      const double reach = half + kStandOff;
      corners.push_back({at(corner, reach), at(corner + 3, reach), at(corner + 1, reach)});
    }
  }
  return {edges, corners, kStandOff};
}

}  // namespace

void check_fence(Dice& dice) {
  const int cells = dice.below(7);
  const fence::Roadmap roadmap = any_squares(cells, dice);
  std::vector<Point> places(dice.below(20));
  for (Point& place : places)
    place = {kPitch * dice.below(cells + 1), kPitch * cells * dice.share()};
  const int first = dice.below(static_cast<int>(places.size()) + 1);
  const std::vector<double> lengths =
      fence::lengths_among(roadmap, places, first, dice.one_of({1, 2, 5}), Deadline(HUGE_VAL));
  std::size_t entry = 0;
  for (std::size_t row = first; row < places.size(); ++row) {
    for (std::size_t to = 0; to < row; ++to) {
      Point here = places[row];
      double length = 0;
      if (!fence::Viewpoint(here, roadmap.edges()).sees(places[to])) {
        const auto bends = fence::bends_between(roadmap, here, places[to]);
        for (int corner : bends.value()) {
          length += span(here, roadmap.corners()[corner].place);
          here = roadmap.corners()[corner].place;
        }
      }
      require(std::abs(length + span(here, places[to]) - lengths.at(entry++)) < 1e-6,
              "a way is not as long as the table says");
    }
  }
}

}  // namespace sortie::test
