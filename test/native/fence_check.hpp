#pragma once

#include "cases.hpp"

namespace sortie::test {

// Among square zones, the table of lengths must agree with the single ways.
void check_fence(Dice& dice);

}  // namespace sortie::test
