// Position, velocity and attitude loops in a cascade. They are not told the wind.
#pragma once

#include <algorithm>
#include <cmath>
#include <ignition/math/Quaternion.hh>

#include "airframe.hpp"

namespace sortie {

struct Setpoint {
  Vector position;
  double speed = 0;
};

struct Motion {
  Vector position;
  Vector velocity;
  ignition::math::Quaterniond attitude;
  // In the body's frame.
  Vector rates;
};

// For a unit of mass and of inertia, in the body's frame.
struct Effort {
  double thrust;
  Vector torque;
};

class Controller {
 public:
  Effort Steer(const Motion& motion, const Setpoint& setpoint, double seconds) {
    const Vector wanted = VelocityTowards(setpoint.position - motion.position, setpoint.speed);
    const Vector acceleration = Limited((wanted - ramp_) / seconds, kAcceleration);
    ramp_ += acceleration * seconds;
    const Vector error = ramp_ - motion.velocity;
    trim_ += error * (kTrimGain * seconds);
    return Tilt(motion, acceleration + error * kVelocityGain + trim_);
  }

 private:
  static constexpr double kGravity = 9.8;
  static constexpr double kClimbSpeed = 2.5, kDescentSpeed = 1.5;
  static constexpr double kAcceleration = 2.5, kBraking = 2;
  static constexpr double kPositionGain = 1, kVelocityGain = 2.5, kTrimGain = 1;
  static constexpr double kAttitudeGain = 100, kRateGain = 18;

  static Vector Limited(const Vector& vector, double length) {
    return vector.Length() > length ? vector.Normalized() * length : vector;
  }

  static Vector VelocityTowards(const Vector& offset, double speed) {
    const Vector level(offset.X(), offset.Y(), 0);
    const double stoppable = std::sqrt(2 * kBraking * level.Length());
    const double climb = std::clamp(offset.Z() * kPositionGain, -kDescentSpeed, kClimbSpeed);
    return Limited(level * kPositionGain, std::min(speed, stoppable)) + Vector::UnitZ * climb;
  }

  // Rotors push only along the body's z, so it leans into the acceleration, by 45 degrees at most.
  static Effort Tilt(const Motion& motion, const Vector& acceleration) {
    const double lift = std::max(kGravity + acceleration.Z(), kGravity / 2);
    const Vector push =
        Limited({acceleration.X(), acceleration.Y(), 0}, lift) + Vector::UnitZ * lift;
    const Vector in_body = motion.attitude.RotateVectorReverse(push);
    const Vector turn = Vector::UnitZ.Cross(in_body.Normalized());
    return {in_body.Z(), turn * kAttitudeGain - motion.rates * kRateGain};
  }

  // The commanded velocity, which changes no faster than the vehicle can follow.
  Vector ramp_;
  // What it takes to cancel drag and wind.
  Vector trim_;
};

}  // namespace sortie
