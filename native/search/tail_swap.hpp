#pragma once

#include "common/random.hpp"
#include "search/tariff.hpp"

namespace sortie::search {

// Cuts the route of a planned target there, and another route nearby, and joins the four pieces the
// other way round. Does so only if it loses less than `allowed_loss`, and says whether it did.
bool tail_swap(Plan& plan, const Tariff& tariff, int target, double allowed_loss, Random& random);

}  // namespace sortie::search
