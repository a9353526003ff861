#pragma once

#include <cmath>

namespace sortie::timed {

struct Site {
  double reward = 0, dwell = 0, opens = 0, closes = HUGE_VAL;
};

}  // namespace sortie::timed
