// Puts the forces of rotors and air on one rigid body, and drains its battery by the thrust.
#pragma once

#include <gazebo/physics/Inertial.hh>
#include <gazebo/physics/Link.hh>
#include <iostream>
#include <utility>

#include "airframe.hpp"
#include "controller.hpp"

namespace sortie {

class Multirotor {
 public:
  Multirotor(gazebo::physics::LinkPtr body, double capacity_wh, double charge)
      : body_(std::move(body)), capacity_wh_(capacity_wh), charge_(charge) {}

  void Update(double seconds) {
    body_->AddForce(Drag(body_->WorldWindLinearVel() - body_->WorldLinearVel()));
    if (armed_ && charge_ > 0) {
      charge_ -= RunRotors(seconds) * seconds / 3600 / capacity_wh_;
    } else {
      controller_ = {};
    }
  }

  void ReadOrders(std::istream& in) { in >> armed_ >> setpoint_.position >> setpoint_.speed; }

  void WriteState(std::ostream& out) const {
    const auto pose = body_->WorldPose();
    const Vector& place = pose.Pos();
    const Vector axis = pose.Rot().RotateVector(Vector::UnitZ);
    out << R"({"east":)" << place.X() << R"(,"north":)" << place.Y() << R"(,"up":)" << place.Z()
        << R"(,"speed":)" << body_->WorldLinearVel().Length() << R"(,"leanEast":)" << axis.X()
        << R"(,"charge":)" << charge_ << '}';
  }

 private:
  // Returns the watts that it takes.
  double RunRotors(double seconds) {
    const auto pose = body_->WorldPose();
    const Motion motion{pose.Pos(), body_->WorldLinearVel(), pose.Rot(),
                        body_->RelativeAngularVel()};
    const Effort effort = controller_.Steer(motion, setpoint_, seconds);
    const auto inertial = body_->GetInertial();
    double watts = kAvionicsWatts;
    for (const Rotor& rotor : kRotors) {
      const double thrust = rotor.Share(effort.thrust * inertial->Mass(),
                                        effort.torque * inertial->PrincipalMoments());
      body_->AddLinkForce(Vector::UnitZ * thrust, rotor.direction * kArm);
      body_->AddRelativeTorque(Vector::UnitZ * (rotor.spin * kYawTorquePerThrust * thrust));
      watts += RotorWatts(thrust);
    }
    return watts;
  }

  gazebo::physics::LinkPtr body_;
  double capacity_wh_;
  double charge_;
  bool armed_ = false;
  Setpoint setpoint_;
  Controller controller_;
};

}  // namespace sortie
