#include "addon/exports.hpp"
#include "addon/job.hpp"
#include "addon/values.hpp"
#include "common/metric.hpp"
#include "fence/ways.hpp"

namespace sortie::addon {
namespace {

using fence::Point;
using Shared = std::shared_ptr<const fence::Roadmap>;

Point checked(Point point) {
  require(std::abs(point.x) <= Metric::kLargest && std::abs(point.y) <= Metric::kLargest,
          "a coordinate is not a number within 1e15");
  return point;
}

Point point_from(Napi::Value value) {
  return checked({number(value, "east"), number(value, "north")});
}

fence::Edge edge_from(Napi::Value value) {
  return {point_from(field(value, "from")), point_from(field(value, "to"))};
}

fence::Corner corner_from(Napi::Value value) {
  return {point_from(field(value, "place")), point_from(field(value, "before")),
          point_from(field(value, "after"))};
}

Napi::Value bends_between(const Shared& roadmap, const Napi::CallbackInfo& call) {
  const auto bends = fence::bends_between(*roadmap, point_from(call[0]), point_from(call[1]));
  return bends ? to_js(call.Env(), *bends) : call.Env().Undefined();
}

Napi::Value lengths_from(const Shared& roadmap, const Napi::CallbackInfo& call) {
  const Point source = point_from(call[0]);
  const auto ways = std::make_shared<fence::Ways>(*roadmap, source, *roadmap->tangents_of(source));
  return function(call.Env(), [roadmap, ways](const Napi::CallbackInfo& asking) {
    const Point place = point_from(asking[0]);
    return Napi::Number::New(asking.Env(), ways->length_to(place, *roadmap->tangents_of(place)));
  });
}

Napi::Value lengths_among(const Shared& roadmap, const Napi::CallbackInfo& call) {
  const std::vector<Point> places = list(call[0], point_from);
  const int first = static_cast<int>(clamped(call[1], "first", 0, places.size()));
  const Deadline deadline(HUGE_VAL);
  return Job<std::vector<double>>::start(call.Env(), deadline, [=, threads = threads(call[1])] {
    return fence::lengths_among(*roadmap, places, first, threads, deadline);
  });
}

Napi::Value new_roadmap(const Napi::CallbackInfo& call) {
  const auto roadmap = std::make_shared<const fence::Roadmap>(
      list(field(call[0], "edges"), edge_from), list(field(call[0], "corners"), corner_from),
      number(call[0], "standOff"));
  auto handle = Napi::Object::New(call.Env());
  const auto offer = [&](const char* name, auto method) {
    handle.Set(name,
               function(call.Env(), [=](const auto& asking) { return method(roadmap, asking); }));
  };
  offer("bendsBetween", bends_between);
  offer("lengthsFrom", lengths_from);
  offer("lengthsAmong", lengths_among);
  return handle;
}

}  // namespace

void export_roadmap(Napi::Object exports) {
  exports.Set("roadmap", function(exports.Env(), new_roadmap));
}

}  // namespace sortie::addon
