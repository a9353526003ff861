// A quadrotor with its rotors on the body's x and y axes. world.ts gives its mass and inertia.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <ignition/math/Vector3.hh>

namespace sortie {

using Vector = ignition::math::Vector3d;

constexpr double kAirDensity = 1.225;
constexpr double kDragArea = 0.15;
constexpr double kArm = 0.33;
constexpr double kDiscArea = 0.088;
constexpr double kMostRotorThrust = 20;
constexpr double kYawTorquePerThrust = 0.02;
// The ideal power of momentum theory, over what the pack delivers for it.
constexpr double kEfficiency = 0.5;
constexpr double kAvionicsWatts = 15;

struct Rotor {
  // From the centre of mass to the hub, in arms.
  Vector direction;
  double spin;

  // Its part of a total thrust and torque, as far as it can give that.
  double Share(double thrust, const Vector& torque) const {
    const double tilting = torque.Dot(direction.Cross(Vector::UnitZ)) / (2 * kArm);
    const double turning = spin * torque.Z() / (4 * kYawTorquePerThrust);
    return std::clamp(thrust / 4 + tilting + turning, 0.0, kMostRotorThrust);
  }
};

inline const std::array<Rotor, 4> kRotors{
    {{{1, 0, 0}, 1}, {{0, 1, 0}, -1}, {{-1, 0, 0}, 1}, {{0, -1, 0}, -1}}};

inline double RotorWatts(double thrust) {
  return std::pow(thrust, 1.5) / std::sqrt(2 * kAirDensity * kDiscArea) / kEfficiency;
}

// `airflow` is the velocity of the air past the body.
inline Vector Drag(const Vector& airflow) {
  return airflow * (0.5 * kAirDensity * kDragArea * airflow.Length());
}

}  // namespace sortie
