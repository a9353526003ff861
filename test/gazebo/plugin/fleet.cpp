// A world plugin in lockstep with the bridge. After each frame it prints the state of the world as
// a line of JSON, and holds Gazebo until standard input brings the wind and each vehicle's orders.
#include <cstdlib>
#include <gazebo/common/Events.hh>
#include <gazebo/common/Plugin.hh>
#include <gazebo/physics/Model.hh>
#include <gazebo/physics/PhysicsEngine.hh>
#include <gazebo/physics/Wind.hh>
#include <gazebo/physics/World.hh>
#include <iostream>
#include <sstream>
#include <vector>

#include "multirotor.hpp"

namespace sortie {

class Fleet : public gazebo::WorldPlugin {
 public:
  void Load(gazebo::physics::WorldPtr world, sdf::ElementPtr settings) override {
    world_ = world;
    steps_per_frame_ = settings->Get<int>("steps_per_frame");
    for (auto entry = settings->GetElement("vehicle"); entry;
         entry = entry->GetNextElement("vehicle")) {
      vehicles_.emplace_back(world->ModelByName(entry->Get<std::string>("model"))->GetLink("body"),
                             entry->Get<double>("capacity_wh"), entry->Get<double>("charge"));
    }
    updates_ = gazebo::event::Events::ConnectWorldUpdateBegin([this](const auto&) { Update(); });
  }

 private:
  void Update() {
    if (++steps_ % steps_per_frame_ == 0) {
      WriteFrame();
      ReadOrders();
    }
    for (Multirotor& vehicle : vehicles_) vehicle.Update(world_->Physics()->GetMaxStepSize());
  }

  void WriteFrame() const {
    const Vector& wind = world_->Wind().LinearVel();
    std::ostringstream line;
    line << std::fixed << R"({"time":)" << world_->SimTime().Double() << R"(,"wind":{"east":)"
         << wind.X() << R"(,"north":)" << wind.Y() << R"(},"vehicles":[)";
    for (const Multirotor& vehicle : vehicles_) {
      if (&vehicle != &vehicles_.front()) line << ',';
      vehicle.WriteState(line);
    }
    line << "]}\n";
    std::cout << line.str() << std::flush;
  }

  void ReadOrders() {
    double east = 0, north = 0;
    std::cin >> east >> north;
    for (Multirotor& vehicle : vehicles_) vehicle.ReadOrders(std::cin);
    // Gazebo never outlives its bridge, and has nothing to save.
    if (!std::cin) std::_Exit(std::cin.eof() ? EXIT_SUCCESS : EXIT_FAILURE);
    world_->Wind().SetLinearVel({east, north, 0});
  }

  gazebo::physics::WorldPtr world_;
  gazebo::event::ConnectionPtr updates_;
  std::vector<Multirotor> vehicles_;
  int steps_per_frame_ = 1;
  long steps_ = 0;
};

GZ_REGISTER_WORLD_PLUGIN(Fleet)

}  // namespace sortie
